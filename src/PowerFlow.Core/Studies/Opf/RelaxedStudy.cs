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

    /// <summary>The exact model's own guess, with the outputs and the voltage magnitudes of a relaxed solution.</summary>
    public double[] GuessFor(Formulation exact, Solution solution)
    {
        double[] guess = [.. exact.Model.Start.Span];
        foreach (var (point, relaxed) in exact.Periods.Zip(formulation.Periods))
        {
            foreach (var (source, known) in Sources(point).Zip(Sources(relaxed)))
            {
                if (source.Slope != 0)
                    guess[source.Variable] = (known.ValueAt(solution.Values) - source.Offset) / source.Slope;
            }

            for (int bus = 0; bus < point.Network.Buses.Length; bus++)
            {
                if (point.Network.Topology.BusLive[bus])
                    guess[point.Buses.Nodes[bus].Vm] = relaxed.Formulation.Voltage(solution.Values, relaxed.Buses.Nodes[bus]).Vm;
            }
        }

        return guess;

        static IEnumerable<Affine> Sources(OperatingPoint point) =>
            point.Outputs.Generators.Concat(point.Outputs.Pools).SelectMany(source => new[] { source.P, source.Q });
    }
}
