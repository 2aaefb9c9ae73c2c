using LanguageExt;

namespace Mgu.Cli;

internal static class OptionExtensions
{
    public static T? OrNull<T>(this Option<T> option)
        where T : class => option.IsSome ? (T)option : null;
}
