using System.Text.RegularExpressions;

namespace Mgu.Tests.Structure;

/// <param name="Path">From the root of its tree, with <c>/</c> between folders.</param>
/// <param name="Text">What the file holds.</param>
internal sealed record SourceFile(string Path, string Text = "")
{
    public string Name => Path[(Path.LastIndexOf('/') + 1)..];

    public string Folder => Path.Contains('/') ? Path[..Path.LastIndexOf('/')] : ".";

    /// <summary>The top folder that the file is under.</summary>
    public string Area => Folder.Split('/')[0];
}

/// <summary>The source files under one folder, and the ways in which they can break the rules of the layout.</summary>
internal sealed partial class SourceTree(params SourceFile[] files)
{
    public const int MostFilesInFolder = 14;

    private const string EntryModule = "Api.fs";

    /// <summary>The areas of the core, each with those that it may use.</summary>
    private static readonly Dictionary<string, string[]> MayUse = new()
    {
        ["Common"] = [],
        ["Terms"] = ["Common"],
        ["Linear"] = ["Common", "Terms"],
        ["Equational"] = ["Common", "Terms", "Linear"],
        ["Rewriting"] = ["Common", "Terms", "Equational"],
        ["Kore"] = ["Common", "Terms", "Linear", "Rewriting"],
        ["Sampling"] = ["Common", "Linear"],
        ["Json"] = ["Common", "Terms", "Linear", "Sampling"],
    };

    public static SourceTree Read(string folder)
    {
        var root = Repository.PathOf(folder);
        SourceFile[] files =
        [
            .. from path in Directory.EnumerateFiles(root, "*", SearchOption.AllDirectories)
            where Path.GetExtension(path) is ".fs" or ".fsi" or ".cs"
            select new SourceFile(Path.GetRelativePath(root, path).Replace('\\', '/'), File.ReadAllText(path)),
        ];
        Assert.NotEmpty(files);
        return new SourceTree(files);
    }

    public IEnumerable<string> RepeatedNames() =>
        from file in files
        where file.Path != $"{file.Area}/{EntryModule}"
        group file.Path by file.Name.ToUpperInvariant() into paths
        where paths.Count() > 1
        select string.Join(", ", paths);

    public IEnumerable<string> CrowdedFolders() =>
        from folder in files.CountBy(file => file.Folder)
        where folder.Value > MostFilesInFolder
        select $"{folder.Key} has {folder.Value}";

    public IEnumerable<string> AreasWithoutEntryModule() =>
        from area in files.GroupBy(file => file.Area)
        where !area.Any(file => file.Path == $"{area.Key}/{EntryModule}")
        select area.Key;

    /// <summary>
    /// A namespace <c>Mgu.Core.X</c> belongs to the areas whose files declare it, and a file uses the areas whose
    /// namespaces it names. What is declared in <c>Mgu.Core</c> itself needs no name, and so is not seen.
    /// </summary>
    public IEnumerable<string> ForbiddenUses()
    {
        var owners = files
            .SelectMany(file => Names(Declaration(), file), (file, name) => (file.Area, Name: name))
            .Distinct()
            .ToLookup(declared => declared.Name, declared => declared.Area);
        var strangers = files.Select(file => file.Area).Distinct().Where(area => !MayUse.ContainsKey(area));
        var uses =
            from file in files
            where MayUse.ContainsKey(file.Area)
            from name in Names(Mention(), file)
            from owner in owners[name]
            where owner != file.Area && !MayUse[file.Area].Contains(owner)
            select $"{file.Path} names Mgu.Core.{name}, of {owner}";
        return strangers.Select(area => $"{area} is not in the table of areas").Concat(uses);
    }

    private static IEnumerable<string> Names(Regex pattern, SourceFile file) =>
        pattern.Matches(Comment().Replace(file.Text, "")).Select(match => match.Groups["name"].Value).Distinct();

    [GeneratedRegex(@"(?m)^(namespace|module)( (internal|rec))* Mgu\.Core\.(?<name>\w+)")]
    private static partial Regex Declaration();

    /// <summary>In full, or without <c>Mgu.Core.</c>, which a file in that namespace may leave out.</summary>
    [GeneratedRegex(@"\bCore\.(?<name>\w+)|\bopen (?<name>\w+)(?![\w.])|(?<![\w.])(?!Mgu\.)(?<name>[A-Z]\w*)\.(?=\w)")]
    private static partial Regex Mention();

    [GeneratedRegex(@"(?m)(^|\s)//.*")]
    private static partial Regex Comment();
}
