using System.Text;

namespace Mgu.Generator.Writing;

/// <summary>Indented lines of C#, and a supply of names for locals.</summary>
internal sealed class CodeWriter
{
    private readonly StringBuilder text = new();
    private int depth;
    private int locals;
    private bool atBlockStart = true;

    public void Line(string line)
    {
        text.Append(' ', 4 * depth).Append(line).Append('\n');
        atBlockStart = false;
    }

    /// <summary>An empty line, unless a block has just begun. The names of locals start again after it.</summary>
    public void Paragraph()
    {
        if (!atBlockStart)
            text.Append('\n');
        locals = 0;
    }

    public void Block(string header, Action body)
    {
        Line(header);
        Line("{");
        (depth, atBlockStart) = (depth + 1, true);
        body();
        depth--;
        Line("}");
    }

    public string Fresh(string stem) => $"{stem}{locals++}";

    /// <summary>Declares a local, and gives its name.</summary>
    public string Let(string stem, string value)
    {
        var name = Fresh(stem);
        Line($"var {name} = {value};");
        return name;
    }

    /// <summary>A loop whose body gets the name of the index.</summary>
    public void For(string count, Action<string> body)
    {
        var index = Fresh("i");
        Block($"for (var {index} = 0; {index} < {count}; {index}++)", () => body(index));
    }

    public override string ToString() => text.ToString();
}
