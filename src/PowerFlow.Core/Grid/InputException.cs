using System.Collections.Immutable;
using static System.FormattableString;

namespace PowerFlow.Core;

/// <summary>The one exception for bad input: a file, a network or a study's settings. An infeasible study is a result instead.</summary>
public sealed class InputException : Exception
{
    private const int ProblemsInMessage = 20;

    /// <summary>Reports one problem.</summary>
    /// <param name="place">Where it is, such as "grid.m, line 12" or "generator 3".</param>
    /// <param name="message">What is wrong.</param>
    public InputException(string place, string message) : this(place, message, null)
    {
    }

    /// <summary>Reports one problem that another exception revealed.</summary>
    /// <param name="place">Where it is.</param>
    /// <param name="message">What is wrong.</param>
    /// <param name="cause">The exception behind it.</param>
    public InputException(string place, string message, Exception? cause) : this([new InputProblem(place, message)], cause)
    {
    }

    /// <summary>Reports several problems at once.</summary>
    public InputException(IEnumerable<InputProblem> problems) : this([.. problems], null)
    {
    }

    private InputException(ImmutableArray<InputProblem> problems, Exception? cause) : base(Describe(problems), cause) =>
        Problems = problems;

    /// <summary>The problems found. <see cref="Exception.Message"/> shows the first twenty, one on each line.</summary>
    public ImmutableArray<InputProblem> Problems { get; }

    /// <summary>Throws if there is any problem.</summary>
    /// <exception cref="InputException">There is one.</exception>
    public static void ThrowIfAny(IReadOnlyCollection<InputProblem> problems)
    {
        ArgumentNullException.ThrowIfNull(problems);
        if (problems.Count > 0)
            throw new InputException(problems);
    }

    private static string Describe(ImmutableArray<InputProblem> problems)
    {
        string shown = string.Join(Environment.NewLine, problems.Take(ProblemsInMessage));
        int hidden = problems.Length - ProblemsInMessage;
        return hidden > 0 ? Invariant($"{shown}{Environment.NewLine}and {hidden} more problems") : shown;
    }
}
