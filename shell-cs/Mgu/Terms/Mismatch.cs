using System.Globalization;
using LanguageExt;
using Mgu.Core.Terms;
using Microsoft.FSharp.Core;

namespace Mgu;

/// <summary>Two subterms cannot be made equal. They have the bindings made so far applied.</summary>
/// <param name="Left">The subterm of the left side.</param>
/// <param name="Right">The subterm of the right side.</param>
/// <param name="Path">
/// The children taken from the root to reach them, counted from 0 and going through bound variables.
/// </param>
/// <param name="Equation">Which equation it was, from 0.</param>
/// <typeparam name="T">The term type.</typeparam>
public sealed record Clash<T>(T Left, T Right, ValueList<int> Path, int Equation = 0) : NoSolution
{
    private const int LongestPath = 12;

    /// <summary>As in <c>a clashes with b at argument 2.1</c>, where arguments count from 1.</summary>
    public override string Reason => $"{Mismatches.Show(Left)} clashes with {Mismatches.Show(Right)}{Where}";

    private string Where
    {
        get
        {
            var text = new System.Text.StringBuilder(Path.Count > 0 ? " at argument " : "", 32);
            for (var i = 0; i < Math.Min(Path.Count, LongestPath); i++)
                text.Append(i > 0 ? "." : "").Append(Path[i] + 1);
            if (Path.Count > LongestPath)
                text.Append(CultureInfo.InvariantCulture, $"... ({Path.Count} deep)");
            if (Equation > 0)
                text.Append(" in equation ").Append(Equation + 1);
            return text.ToString();
        }
    }
}

/// <summary>A variable would have to equal a larger term that holds it.</summary>
/// <param name="Variable">The variable.</param>
/// <param name="Term">The term.</param>
/// <typeparam name="T">The term type.</typeparam>
public sealed record Cycle<T>(LogicalVar Variable, T Term) : NoSolution
{
    /// <summary>As in <c>X occurs in f(X)</c>.</summary>
    public override string Reason => $"{Variable} occurs in {Mismatches.Show(Term)}";
}

/// <summary>Converts the core's results.</summary>
internal static class Mismatches
{
    private const int LongestTerm = 100;

    public static string Show<T>(T term) =>
        term is Term known ? known.ToString(LongestTerm) : Api.abbreviate(LongestTerm, term);

    /// <param name="mismatch">The core's reason.</param>
    /// <param name="ofList">
    /// Whether a list of equations was solved, so that a path starts with an equation's index.
    /// </param>
    public static NoSolution ToFailure<T>(this Core.Mismatch<T> mismatch, bool ofList = false) =>
        mismatch switch
        {
            Core.Mismatch<T>.Clash clash when ofList => new Clash<T>(
                clash.left,
                clash.right,
                ToList(clash.path.Tail),
                clash.path.Head
            ),
            Core.Mismatch<T>.Clash clash => new Clash<T>(clash.left, clash.right, ToList(clash.path)),
            Core.Mismatch<T>.Cycle cycle => new Cycle<T>(LogicalVar.From(cycle.variable), cycle.term),
            _ => new Unsolvable("the parts fail only together, under every choice that the theory allows"),
        };

    /// <summary>Why a list of equations has no solution. If the search for that was cut short, it says so.</summary>
    public static NoSolution ToFailure<T>(this FSharpResult<Core.Mismatch<T>, Core.Limit> reason) =>
        reason.IsOk
            ? reason.ResultValue.ToFailure(ofList: true)
            : new Unsolvable(
                $"every choice that the theory allows fails; no cause is named, because {reason.ErrorValue}"
            );

    public static Either<Failure, Substitution<T>> ToEither<T>(
        this FSharpResult<Core.Subst<T>, Core.Mismatch<T>> result,
        bool ofList = false
    ) => result.IsOk ? new Substitution<T>(result.ResultValue) : result.ErrorValue.ToFailure(ofList);

    private static ValueList<int> ToList(Microsoft.FSharp.Collections.FSharpList<int> path) =>
        path.IsEmpty ? default : new(Microsoft.FSharp.Collections.ListModule.ToArray(path));
}
