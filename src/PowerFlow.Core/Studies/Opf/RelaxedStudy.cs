using PowerFlow.Core.Equations;
using PowerFlow.Core.InteriorPoint;
using PowerFlow.Core.Modeling;
using PowerFlow.Core.Studies.Search;

namespace PowerFlow.Core.Studies.Opf;

/// <summary>The convex relaxation of a study: its own <see cref="Formulation"/>, written into a model that asks for convex rows.</summary>
internal sealed class RelaxedStudy
{
    private readonly Formulation formulation;

    public RelaxedStudy(OpfProblem problem, OpfExtension? extension, IReadOnlyList<PointCopy> cases)
    {
        MemoryBudget.CheckModel(problem, cases.Count);
        var start = StartingVoltages.Flat(problem.Network);
        formulation = new Formulation(problem, extension, cases, start, Model.ForRelaxation());
        if (!formulation.Model.ConvexParts!.TryFinish(out string? author))
        {
            Refusal = new(
                author ?? problem.Network.Name,
                $"no bound can be proven, since {(author is null ? "the study has" : "it has")} an equation, limit or cost that is not "
                + "seen to be convex; wrap that in Model.Relax, or write a convex form of it where Model.IsRelaxation is true");
        }

        // Code of the user's own keeps the variables and rows of its last call, to read the result with. They must be the exact model's.
        if (!problem.Constraints.IsEmpty || !problem.Couplings.IsEmpty)
            _ = new Formulation(problem, null, [], start);
    }

    /// <summary>Why it proves nothing, if it is not convex.</summary>
    public InputProblem? Refusal { get; }

    /// <param name="run">The clock and the count of iterations.</param>
    /// <param name="mayBeInfeasible">False if a solution of the exact model is known.</param>
    /// <exception cref="InputException">It is not convex.</exception>
    public Proof Solve(SolveRun run, bool mayBeInfeasible) =>
        Refusal is { } refusal ? throw new InputException([refusal]) : new ConvexSearch(formulation.Model, run).Run(mayBeInfeasible);
}
