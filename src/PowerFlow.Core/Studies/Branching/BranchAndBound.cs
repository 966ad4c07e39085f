using PowerFlow.Core.Modeling;
using PowerFlow.Core.Studies.Search;

namespace PowerFlow.Core.Studies.Branching;

/// <summary>
/// Finds the least objective at which a model's discrete <see cref="Model.Choices"/> hold, by solving it with their variables' bounds
/// narrowed. Only choices that a solution breaks are branched on. One object serves one search, and leaves the model as it was.
/// </summary>
/// <remarks>
/// The part with the lowest bound is split first, which closes the gap soonest. That alone finds solutions late, so the search also dives:
/// it rounds all broken choices at once. Each solve is local, and so the bounds are as good as local minima are.
/// </remarks>
/// <param name="model">The problem.</param>
/// <param name="solveFrom">Solves it as it then stands, from an earlier solution.</param>
/// <param name="options">Give the most solves, and the relative gap that counts as none.</param>
/// <param name="isOutOfTime">Ends the search early.</param>
/// <param name="some">The choices to make, if not all.</param>
internal sealed class BranchAndBound(
    Model model, Func<Solution, SearchResult> solveFrom, SolverOptions options, Func<bool> isOutOfTime, List<Choice>? some = null)
{
    /// <summary>Once there is a solution, dives get one in so many solves.</summary>
    private const int SolvesPerDive = 4;

    private readonly List<Choice> choices = some ?? model.Choices;
    private readonly (int Variable, double Lower, double Upper)[] ownBounds =
        [.. (some ?? model.Choices).SelectMany(choice => choice.Variables).Distinct().Select(k => (k, model.Lower[k], model.Upper[k]))];

    private readonly List<Part> open = [];
    private SearchResult? best, failure;
    private int solves, diveSolves, iterations;

    // The lowest bound of any part that was given up unsolved.
    private double undecided = double.PositiveInfinity;

    /// <summary>By how much of its size the objective may lie above the least. 0 if the search was completed.</summary>
    public double Gap { get; private set; }

    private bool MayGoOn => solves < options.MaxBranchingSolves && !isOutOfTime();

    /// <param name="relaxed">The solution of the model as it was built, which breaks a choice.</param>
    /// <returns>The best solution, with the iterations of this search alone.</returns>
    public SearchResult Run(Solution relaxed)
    {
        var root = new Part([.. choices.Select(choice => choice.All)], relaxed);
        open.Add(root);
        try
        {
            while (open.Count > 0 && MayGoOn)
            {
                // Until there is a solution, the newest part is the likeliest to hold one.
                Part part = best is null ? open[^1] : open.MinBy(other => other.Bound)!;
                if (IsPromising(part.Bound) && (part == root || diveSolves * SolvesPerDive < solves))
                    Dive(part);
                open.Remove(part);
                if (IsPromising(part.Bound))
                    Split(part);
            }
        }
        finally
        {
            Narrow(null);
        }

        double bound = open.Select(part => part.Bound).Append(undecided).Min();
        if (best is not null)
        {
            Gap = IsPromising(bound) ? (best.Solution.Objective - bound) / Math.Max(Math.Abs(best.Solution.Objective), Math.Abs(bound)) : 0;
            return best with { Iterations = iterations };
        }
        return (double.IsFinite(bound), failure) switch
        {
            (false, not null) => failure with { Iterations = iterations },
            (false, null) => new(SolveStatus.Infeasible, relaxed, iterations, "no alternative of a discrete choice is within limits"),
            _ => new(SolveStatus.NotConverged, relaxed, iterations, "the search ended before it met every discrete choice"),
        };
    }

    private bool IsPromising(double bound) =>
        best is null || bound < best.Solution.Objective - options.Tolerance * Math.Max(1, Math.Abs(best.Solution.Objective));

    private IEnumerable<(int Choice, double Violation)> Broken(Part part) => choices
        .Select((choice, k) => (Choice: k, Violation: choice.Violation(part.Solution, part.Open[k])))
        .Where(entry => entry.Violation > Choice.Tolerance && !part.Open[entry.Choice].IsDecided);

    private void Dive(Part from)
    {
        for (Part? part = from; part is not null && MayGoOn; diveSolves++)
        {
            OpenAlternatives[] rounded = [.. part.Open];
            foreach (var (k, _) in Broken(part))
                rounded[k] = choices[k].Round(part.Solution, rounded[k]);
            part = Solve(rounded, part, out _);
        }
    }

    private void Split(Part part)
    {
        // The first solution may break only choices that have a single alternative.
        int k = Broken(part).DefaultIfEmpty().MaxBy(entry => entry.Violation).Choice;
        OpenAlternatives[] sides = part.Open[k].IsDecided ? [part.Open[k]] : choices[k].Split(part.Solution, part.Open[k]);
        foreach (var side in Enumerable.Reverse(sides))
        {
            OpenAlternatives[] narrowed = [.. part.Open];
            narrowed[k] = side;
            bool isSettled = false;
            if (MayGoOn && Solve(narrowed, part, out isSettled) is { } child)
                open.Add(child);
            else if (!isSettled)
                undecided = Math.Min(undecided, part.Bound);
        }
    }

    /// <summary>Solves a part. Null if it needs no further search, or was not solved, in which case it is not settled.</summary>
    private Part? Solve(OpenAlternatives[] alternatives, Part parent, out bool isSettled)
    {
        isSettled = true;
        if (!Narrow(alternatives))
            return null;
        SearchResult result = solveFrom(parent.Solution);
        (solves, iterations, isSettled) = (solves + 1, iterations + result.Iterations, result.Status != SolveStatus.NotConverged);
        if (result.Status == SolveStatus.Infeasible)
            failure ??= result;
        if (result.Status != SolveStatus.Solved)
            return null;

        var part = new Part(alternatives, result.Solution);
        if (Broken(part).Any())
            return IsPromising(part.Bound) ? part : null;
        if (best is null || part.Bound < best.Solution.Objective)
            best = result;
        return null;
    }

    /// <summary>Confines the variables to some alternatives, or with null to their own bounds. False if that leaves one no value.</summary>
    private bool Narrow(OpenAlternatives[]? alternatives)
    {
        foreach (var (variable, lower, upper) in ownBounds)
            model.SetBounds(variable, lower, upper);
        foreach (var (choice, some) in choices.Zip(alternatives ?? []))
        {
            foreach (var (k, variable) in choice.Variables.Index())
            {
                var (lower, upper) = choice.Hull(k, some);
                (lower, upper) = (Math.Max(lower, model.Lower[variable]), Math.Min(upper, model.Upper[variable]));
                if (lower > upper + Choice.Tolerance)
                    return false;
                model.SetBounds(variable, Math.Min(lower, upper), upper);
            }
        }
        return true;
    }

    /// <summary>The alternatives that are left of each choice, and the solution of their relaxation.</summary>
    private sealed class Part(OpenAlternatives[] open, Solution solution)
    {
        public OpenAlternatives[] Open => open;

        public Solution Solution => solution;

        public double Bound => solution.Objective;
    }
}
