using PowerFlow.Core.InteriorPoint;
using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Studies.Search;

/// <summary>What the solve of a convex relaxation proved.</summary>
/// <param name="Value">No feasible point has a lower objective. Positive infinity if there is none, negative if nothing was proven.</param>
/// <param name="Leeway">How far below it a point may lie that keeps the rows only to the tolerance.</param>
/// <param name="Solution">The relaxation's minimum, if that was found.</param>
internal sealed record Proof(double Value, double Leeway = 0, Solution? Solution = null);

/// <summary>
/// Solves a convex model for the best <see cref="DualBound"/>. Any start will do, so it tries again only after a failure.
/// </summary>
internal sealed class ConvexSearch(Model model, SolveRun run)
{
    private static readonly ColdStart[] Starts = [new() { Mu = 0.1, BoundPush = 0.3 }, new() { IsMonotone = true }];
    private static readonly Proof Infeasible = new(double.PositiveInfinity);

    private readonly LocalSolver solver = new(run.Options);
    private readonly DualBound dual = new(model);

    /// <param name="mayBeInfeasible">False if a solution of the exact model is known.</param>
    public Proof Run(bool mayBeInfeasible)
    {
        var best = new Proof(double.NegativeInfinity);
        foreach (var start in Starts)
        {
            var result = solver.Minimise(model, start, Goal.Minimum, run);
            var (value, leeway) = dual.OfObjective(solver.Evaluator, result.Solution);
            best = value > best.Value ? new(value, leeway) : best;
            if (result.IsSolved)
                return best with { Solution = result.Solution };

            // Multipliers that run off point along a proof of infeasibility, and those of the least violation are one.
            if (Refutes(result) || (mayBeInfeasible && Refutes(solver.MinimiseViolation(model, run))))
                return Infeasible;
            mayBeInfeasible = false;
        }

        return best;
    }

    private bool Refutes(LocalResult result) => dual.ProvesInfeasible(solver.Evaluator, result.Solution);
}
