using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.InteriorPoint;

/// <summary>
/// Solves a nonconvex model again from starts that lead into other basins, until two of them agree on the lowest minimum. The starts are
/// fixed, so the result is the same every time.
/// </summary>
/// <remarks>
/// They differ in the inputs: the variables outside the model's groups that enter a group's equation linearly, as a generator's output
/// enters a bus's balance. A Newton step is exact in those, so no start of theirs is too far.
/// </remarks>
/// <param name="model">The problem.</param>
/// <param name="method">Its optimiser.</param>
/// <param name="run">The limits, which these starts share with the first.</param>
/// <param name="isDone">Whether the iterate will do although it is no minimum.</param>
internal sealed class OtherStarts(Model model, BarrierMethod method, SolveRun run, Func<bool> isDone)
{
    /// <summary>In tolerances: minima that are nearer than this are the same.</summary>
    public const double Agreement = 10;

    // Keeps a start that wanders from using up the iterations of the rest.
    private const int MostIterations = 150;

    // A dear minimum can have a wide basin, so one agreement does not end the search before this many starts.
    private const int LeastStarts = 2;

    // Unless the first start has forked, these find nearly all the solutions that it misses.
    private const int LikelyStarts = 3;

    // Each finds minima that the others miss. A small barrier parameter keeps a start from being drawn to the middle of the ranges.
    private static readonly Start[] ForMinima =
    [
        new(Share: _ => 0, Mu: 0.03, Pace.Cold),
        new(Share: Scatter, Mu: 0.1, Pace.Cold),
        new(Share: null, Mu: 1, Pace: null),
        new(Share: _ => 0, Mu: 0.1, Pace.Cold, Loosening: 0.1),
        new(Share: _ => 1, Mu: 0.1, Pace.Cold),
    ];

    // Where there is no solution yet, these miss fewer than the starts above.
    private static readonly Start[] ForSolutions =
    [
        new(Share: Scatter, Mu: 100, Pace.Cold),
        new(Share: _ => 1, Mu: 1, Pace.Cold, Margin: 0.01),
        new(Share: _ => 1, Mu: 0.1, Pace: null, Margin: 0.03),
        new(Share: _ => 0, Mu: 1, Pace.Cold, Margin: 0.01),
    ];

    /// <summary>A solution of a model for which the first start found none, or null.</summary>
    /// <param name="thoroughly">False to try only the likeliest starts.</param>
    public Solution? Find(bool thoroughly)
    {
        for (int k = 0; k < (thoroughly ? ForSolutions.Length : LikelyStarts); k++)
        {
            if (Follow(ForSolutions[k]) is { } found)
                return found;
        }

        return null;
    }

    /// <summary>The lowest minimum from the starts; the given one, unless another is lower by the tolerance.</summary>
    /// <param name="best">A minimum, at which the method still stands.</param>
    public Solution Improve(Solution best)
    {
        double lowest = method.Objective, resolution = run.Tolerance * Math.Max(Math.Abs(lowest), 1 / method.Form.ObjectiveScale);
        bool isConfirmed = false;
        for (int k = 0; k < (isConfirmed ? LeastStarts : ForMinima.Length); k++)
        {
            if (Follow(ForMinima[k]) is not { } other)
                continue;
            double gain = lowest - method.Objective;
            if (gain > resolution)
                (best, lowest) = (other, method.Objective);
            if (gain >= -Agreement * resolution)
                isConfirmed = gain <= Agreement * resolution;
        }

        return best;
    }

    // Multiples of the golden ratio fill a range evenly, with no two neighbours alike.
    private static double Scatter(int variable) => variable * 0.6180339887498949 % 1;

    private Solution? Follow(Start start)
    {
        if (run.HasReachedLimit)
            return null;
        int last = run.Iterations + MostIterations;
        double[] guess = GuessFor(start);
        if (start.Loosening > 0)
        {
            // Limits that part two basins no longer do when they are wider.
            LoosenGroups(start.Loosening);
            Descend();
            method.Point.Variables.AsSpan(0, guess.Length).CopyTo(guess);
            method.Form.ReadBounds(model);
        }

        if (Descend() != Outcome.Converged && !isDone())
            return null;
        var solution = SolutionReader.Read(method, model);
        return Feasibility.Holds(model, solution) ? solution : null;

        Outcome Descend()
        {
            StartingPoint.Cold(method, guess, start.Mu, start.Margin);
            return method.Run(run, start.Mu, start.Pace, () => run.Iterations >= last || isDone());
        }
    }

    private double[] GuessFor(Start start)
    {
        double[] guess = [.. model.Start.Span];
        for (int term = 0; start.Share is not null && term < model.Rows.LinearRows.Count; term++)
        {
            int k = model.Rows.LinearVariables[term];
            if (model.RowGroup[model.Rows.LinearRows[term]] >= 0 && model.VariableGroup[k] < 0 && double.IsFinite(Range(k)))
                guess[k] = model.Lower[k] + start.Share(k) * Range(k);
        }

        return guess;
    }

    private void LoosenGroups(double share)
    {
        for (int k = 0; k < model.VariableCount; k++)
        {
            if (model.VariableGroup[k] >= 0 && double.IsFinite(Range(k)))
                (method.Form.Lower[k], method.Form.Upper[k]) = (model.Lower[k] - share * Range(k), model.Upper[k] + share * Range(k));
        }
    }

    private double Range(int variable) => model.Upper[variable] - model.Lower[variable];

    /// <param name="Share">How far up its range each input starts; null for the model's own guess.</param>
    /// <param name="Mu">The first barrier parameter.</param>
    /// <param name="Pace">How it is adapted; null keeps it monotone, and the iterates nearer the central path.</param>
    /// <param name="Loosening">The share of their range by which the groups' bounds are wider in a first stage, if there is one.</param>
    /// <param name="Margin">How far inside their bounds the unknowns start.</param>
    private sealed record Start(
        Func<int, double>? Share, double Mu, Pace? Pace, double Loosening = 0, double Margin = StartingPoint.ColdMargin);
}
