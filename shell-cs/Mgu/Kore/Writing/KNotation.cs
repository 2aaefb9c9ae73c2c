using Mgu.Core.Kore;
using CoreSort = Mgu.Core.Kore.Sort;
using CoreTerm = Mgu.Core.Kore.Term;

namespace Mgu.Kore;

/// <summary>Lays patterns out for people: K's own names, no sorts, and injections only if they are asked for.</summary>
internal sealed class KNotation(bool injections)
{
    /// <summary>Characters for a marked part, and for what stands on each side of it.</summary>
    private const int Room = 60;

    /// <summary>A checked pattern, whose collections are flat.</summary>
    public Layout<CoreTerm> LayoutOf(CoreTerm term) =>
        term.Kind switch
        {
            Kind.Variable or Kind.Bound => new(KNames.Variable(term.Name)),
            Kind.Value => new(Value(term.Name, term.Sort)),
            Kind.Injection => Injection(term.Bare.Sort, term.Sort, term.Arguments),
            Kind.Bag or Kind.List when term.Size == 1 => new(KNames.Symbol(term.Symbol.Collection.Value.Unit)),
            _ => Application(term.Name, term.Size == 1, term.EachChild),
        };

    /// <summary>A pattern that no definition has checked.</summary>
    public Layout<Syntax> LayoutOf(Syntax pattern) =>
        pattern switch
        {
            { Form: Form.Variable } => new(KNames.Variable(pattern.Name)),
            { Form: Form.Text } => new(KoreText.Quote(pattern.Name)),
            { Name: Connective.DomainValue } => new(Value(pattern.Arguments[0].Name, pattern.Sorts[0])),
            { Name: "inj", Sorts: [var source, var target], Arguments: [_] } => Injection(
                source,
                target,
                pattern.Arguments
            ),
            _ => Application(pattern.Name, pattern.Size == 1, pattern.Arguments),
        };

    /// <summary>
    /// A term around the part that a way leads to, built from that part outwards while there is room on the line.
    /// </summary>
    public MarkedText Mark(CoreTerm root, Turn[] way)
    {
        var part = Show(way is [.., var last] ? last.At.Children[last.Child] : root);
        var (before, after, level) = ("", "", way.Length);
        while (level > 0 && before.Length <= Room)
        {
            var turn = way[--level];
            var (layout, children) = (LayoutOf(turn.At), turn.At.Children);
            var earlier = children.Take(turn.Child).TakeLast(Room).Select(child => Show(child) + layout.Separator);
            var later = children.Skip(turn.Child + 1).Take(Room).Select(child => layout.Separator + Show(child));
            before = layout.Open + string.Concat(earlier) + before;
            after += string.Concat(later) + layout.Close;
        }
        return new MarkedText(
            before.Length > Room ? Printer.Ellipsis + before[^Room..] : before,
            part,
            Printer.Cut(Room, writer => writer.Write(level > 0 ? after + Printer.Ellipsis : after))
        );
    }

    private string Show(CoreTerm term) => Printer.Cut(Room, writer => Printer.Write(writer, term, LayoutOf));

    private static string Value(string text, CoreSort sort)
    {
        var isWord = text.Length > 0 && text.All(character => character == '-' || char.IsAsciiLetterOrDigit(character));
        return isWord && KNames.Sort(sort) is "Int" or "Bool" ? text : KoreText.Quote(text);
    }

    private static Layout<T> Application<T>(string name, bool isLeaf, IEnumerable<T> arguments)
    {
        var shown =
            name[0] == '\\' ? "#" + JsonShape.TagOf(name)
            : name == "dotk" ? ".K"
            : KNames.Symbol(name);
        return isLeaf ? new(shown)
            : name == "kseq" ? new("", arguments, " ~> ", "")
            : new(shown + "(", arguments);
    }

    private Layout<T> Injection<T>(CoreSort source, CoreSort target, T[] argument) =>
        injections
            ? new($"inj{{{KNames.Sort(source)}, {KNames.Sort(target)}}}(", argument)
            : new("", argument, Close: "");
}
