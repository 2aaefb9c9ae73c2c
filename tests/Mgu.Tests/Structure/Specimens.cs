using Microsoft.FSharp.Core;

// A core in miniature, with one declaration of each kind that the rule on entry modules tells apart.
namespace Mgu.Tests.Structure.Specimens;

[CompilationMapping(SourceConstructFlags.Module)]
internal static class Api
{
    internal static int Solve() => 0;

    internal sealed class Answer<T>(T value)
    {
        internal readonly T Value = value;

        internal static class Part
        {
            internal static int Size() => 0;
        }
    }
}

internal static class Scanner
{
    internal static int Advance() => 0;
}

internal static class Shape<T>
{
    internal static int Arity() => 0;
}

public sealed class PublicData<T>(T value)
{
    internal readonly T Hidden = value;

    public T Shown() => Hidden;

    public T Find(int _) => Hidden;

    internal T Find(string _) => Hidden;
}

[CompilationMapping(SourceConstructFlags.Module)]
public static class PublicModule
{
    public static int Solve() => 0;

    public static class Data
    {
        public static int Size() => 0;
    }
}

internal sealed class Engine<T>
{
    public static int Run(T[] items) => items.Length;

    public static class State
    {
        public static int Size() => 0;
    }

    [CompilationMapping(SourceConstructFlags.Module)]
    public static class Api
    {
        public static int Size() => 0;
    }
}

internal interface IHook;
