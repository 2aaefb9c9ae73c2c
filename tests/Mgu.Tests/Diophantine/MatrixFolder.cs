namespace Mgu.Tests.Diophantine;

/// <summary>A temporary folder with the files of one 4ti2 problem.</summary>
internal sealed class MatrixFolder : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("mgu-");

    public MatrixFolder(string matrix, params (string Extension, string Text)[] siblings)
    {
        File.WriteAllText(Matrix, matrix);
        foreach (var (extension, text) in siblings)
            File.WriteAllText(PathOf(extension), text);
    }

    public string Matrix => PathOf("mat");

    public string PathOf(string extension) => Path.Combine(folder.FullName, $"p.{extension}");

    public CommandRun Run(params string[] options) => CommandRun.Of(["hilbert", "-f", Matrix, .. options]);

    public void Dispose() => folder.Delete(recursive: true);
}
