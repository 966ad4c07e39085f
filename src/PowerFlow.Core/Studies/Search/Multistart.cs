using PowerFlow.Core.InteriorPoint;
using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Studies.Search;

/// <summary>Solves a model from starts that lead into other basins. They are fixed, so the result is the same every time.</summary>
/// <remarks>
/// They differ in the injections: the variables that enter a bus's balance linearly, as a generator's outputs do. A Newton step is exact
/// in those, so no start of theirs is too far.
/// </remarks>
internal sealed class Multistart(SearchProblem problem, Goal goal, LocalSolver solver, SolveRun run)
{
    // In tolerances: minima that are nearer than this are the same.
    private const double Agreement = 10;

    // A start that wanders is not worth the wait.
    private const int MostIterations = 150;

    // A dear minimum can have a wide basin, so one agreement does not end the search before this many starts.
    private const int LeastStarts = 2;

    // Each finds minima that the others miss. A small barrier parameter keeps a start from being drawn to the middle of the ranges.
    private static readonly Start[] ForMinima =
    [
        new(Heuristic.MinimumFromLow, _ => 0, new() { Mu = 0.03 }),
        new(Heuristic.MinimumFromScattered, Scatter, new() { Mu = 0.1 }),
        new(Heuristic.MinimumFromMonotone, null, new() { IsMonotone = true }),
    ];

    // Where there is no solution yet, these miss fewer than the starts above.
    private static readonly Start[] ForSolutions =
    [
        new(Heuristic.SolutionFromScattered, Scatter, new() { Mu = 100 }),
        new(Heuristic.SolutionFromHigh, _ => 1, new() { BoundPush = 0.01 }),
        new(Heuristic.SolutionFromMonotone, _ => 1, new() { Mu = 0.1, BoundPush = 0.03, IsMonotone = true }),
        new(Heuristic.SolutionFromLow, _ => 0, new() { BoundPush = 0.01 }),
    ];

    private readonly Model model = problem.Model;
    private readonly Lazy<Relaxation?> relaxation = new(problem.Relax, LazyThreadSafetyMode.None);

    /// <summary>Whether starts have ended at different minima.</summary>
    public bool HasRivals { get; private set; }

    private bool IsThorough => run.Options.Effort == SearchEffort.Thorough;

    /// <summary>Negative if the first minimum is the lower, zero if they are the same.</summary>
    public static int Compare(LocalResult first, LocalResult second, double tolerance)
    {
        double difference = first.Solution.Objective - second.Solution.Objective;
        double resolution = Agreement * tolerance * Math.Max(Math.Abs(second.Solution.Objective), second.ObjectiveUnit);
        return Math.Abs(difference) <= resolution ? 0 : Math.Sign(difference);
    }

    /// <summary>A solution of a model for which the first start found none, or null.</summary>
    /// <param name="all">False to try only the likeliest starts.</param>
    public LocalResult? FindSolution(bool all)
    {
        Start[] starts = IsThorough ? [.. ForSolutions, .. ForMinima] : all ? ForSolutions : ForSolutions[..^1];
        return relaxation.Value is { ProvesInfeasible: true } ? null : Follow(starts).FirstOrDefault(result => result.IsSolved);
    }

    /// <summary>The lowest minimum: this one or another. The search ends when two starts agree on it, or a bound confirms it.</summary>
    public LocalResult Improve(LocalResult best)
    {
        using var others = Follow(IsThorough ? [.. ForMinima, .. ForSolutions] : ForMinima).GetEnumerator();
        bool agree = false;
        for (int tried = 0; !IsSettled(best, agree && tried >= LeastStarts) && others.MoveNext(); tried++)
        {
            int order = others.Current.IsSolved ? Compare(others.Current, best, run.Options.Tolerance) : 1;
            HasRivals |= others.Current.IsSolved && order != 0;
            if (order <= 0)
                (best, agree) = order < 0 ? (others.Current, false) : (best, true);
        }

        return best;
    }

    // Multiples of the golden ratio fill a range evenly, with no two neighbours alike.
    private static double Scatter(int variable) => variable * 0.6180339887498949 % 1;

    private bool IsSettled(LocalResult best, bool startsAgree) => relaxation.Value?.GapOf(best.Solution.Objective) switch
    {
        <= Relaxation.SmallGap => true,
        > Relaxation.LargeGap => false,
        _ => startsAgree && !IsThorough,
    };

    private IEnumerable<LocalResult> Follow(Start[] starts)
    {
        if (relaxation.Value?.Guess is { } relaxed)
            yield return Minimise(new() { Guess = relaxed, Mu = 0.1 });
        foreach (var start in starts.TakeWhile(_ => !run.IsOutOfTime).Where(start => run.Options.Uses(start.Name)))
            yield return Minimise(start.Settings with { Guess = start.Share is null ? null : Guess(start.Share) });
    }

    private LocalResult Minimise(ColdStart start) => solver.Minimise(model, start with { MaxIterations = MostIterations }, goal, run);

    private double[] Guess(Func<int, double> share)
    {
        double[] guess = [.. model.Start.Span];
        for (int term = 0; term < model.Rows.LinearRows.Count; term++)
        {
            int k = model.Rows.LinearVariables[term];
            double range = model.Upper[k] - model.Lower[k];
            if (model.RowGroup[model.Rows.LinearRows[term]] >= 0 && model.VariableGroup[k] < 0 && double.IsFinite(range))
                guess[k] = model.Lower[k] + (share(k) * range);
        }

        return guess;
    }

    /// <param name="Name">What the benchmark calls it.</param>
    /// <param name="Share">How far up its range each injection starts; null for the model's own guess.</param>
    /// <param name="Settings">The rest of the start.</param>
    private sealed record Start(Heuristic Name, Func<int, double>? Share, ColdStart Settings);
}
