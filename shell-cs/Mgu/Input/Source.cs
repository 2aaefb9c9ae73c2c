using System.Buffers.Binary;
using System.IO.Compression;
using LanguageExt;
using Mgu.Core;

namespace Mgu;

/// <summary>
/// Text to read, and the name that messages give it. Bytes may be UTF-8, UTF-16, UTF-32 or Windows-1252, and a file may
/// be gzipped. A string converts to a source of that text.
/// </summary>
public sealed class Source
{
    private readonly Func<TextReader> open;

    private Source(string name, Func<TextReader> open, int expectedLength = 0)
    {
        Name = name;
        this.open = open;
        ExpectedLength = expectedLength;
    }

    /// <summary>The name that messages give this source.</summary>
    public string Name { get; }

    private int ExpectedLength { get; }

    /// <summary>A source of the given text.</summary>
    public static Source FromText(string text, string name = "<text>")
    {
        ArgumentNullException.ThrowIfNull(text);
        ArgumentNullException.ThrowIfNull(name);
        return new Source(name, () => new StringReader(text), text.Length + 1);
    }

    /// <summary>
    /// A source that opens a file each time that it is read. One that cannot be read is bad input then.
    /// </summary>
    public static Source FromFile(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return new Source(path, () => OpenFile(path));
    }

    /// <summary>A source that reads a stream once, no further than it needs to, and leaves it open.</summary>
    public static Source FromStream(Stream stream, string name = "<stream>")
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(name);
        return new Source(name, () => new DecodingReader(stream, ownsStream: false));
    }

    /// <summary>The same as <see cref="FromText"/>.</summary>
    public static implicit operator Source(string text) => FromText(text);

    /// <summary>The same as <see cref="Name"/>.</summary>
    public override string ToString() => Name;

    /// <summary>
    /// Parses each problem as soon as its full stop has been read. The first <c>Left</c> is the last item. A statement
    /// that parses to null, such as a declaration, gives no item.
    /// </summary>
    internal IEnumerable<Either<Failure, T>> Statements<T>(Comments comments, Func<Scanner, T?> parse)
    {
        using var window = new TextWindow(Name, open, ExpectedLength);
        var finder = Core.Common.Api.fullStopFinder(comments);
        var last = false;
        while (!last)
        {
            T? value;
            BadInput? fault = null;
            try
            {
                var scanner = window.NextStatement(finder, comments, out last);
                scanner.SkipLayout();
                if (last && scanner.AtEnd)
                    break;
                value = parse(scanner);
            }
            catch (Exception error) when (window.Diagnose(error) is { } diagnosed)
            {
                (value, fault, last) = (default, diagnosed, true);
            }
            if (fault is not null)
                yield return fault;
            else if (value is not null)
                yield return Either<Failure, T>.Right(value);
        }
    }

    /// <summary>Reads all of the text, and parses it as one value.</summary>
    internal Either<Failure, T> Whole<T>(Comments comments, Func<Scanner, T> parse)
    {
        using var window = new TextWindow(Name, open, ExpectedLength);
        try
        {
            return Either<Failure, T>.Right(parse(window.Everything(comments)));
        }
        catch (Exception error) when (window.Diagnose(error) is { } fault)
        {
            return fault;
        }
    }

    private static DecodingReader OpenFile(string path)
    {
        if (Directory.Exists(path))
            throw new IOException("it is a folder");
        if (!File.Exists(path))
            throw new IOException("there is no such file");
        var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
        if (!file.CanSeek)
            return new(file, ownsStream: true);
        Span<byte> bytes = stackalloc byte[4];
        if (RandomAccess.Read(file.SafeFileHandle, bytes, 0) < 4 || bytes is not [0x1F, 0x8B, ..])
            return new(file, ownsStream: true);
        // GZipStream takes a file that is cut short for a whole one. A whole one ends in its unpacked length.
        RandomAccess.Read(file.SafeFileHandle, bytes, file.Length - 4);
        return new(new GZipStream(file, CompressionMode.Decompress), ownsStream: true)
        {
            PromisedLength = BinaryPrimitives.ReadUInt32LittleEndian(bytes),
        };
    }
}
