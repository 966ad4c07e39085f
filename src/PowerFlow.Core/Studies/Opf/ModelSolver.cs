using System.Diagnostics;
using PowerFlow.Core.Equations;
using PowerFlow.Core.Modeling;
using PowerFlow.Core.Studies.Branching;
using PowerFlow.Core.Studies.Diagnosis;
using PowerFlow.Core.Studies.Search;

namespace PowerFlow.Core.Studies.Opf;

/// <summary>Builds and solves the models of one call, warm where it can, and keeps count of their iterations and time.</summary>
internal sealed class ModelSolver(OptimalPowerFlow study, ModelSource source, SearchPolicy search, CancellationToken cancellation)
{
    // Short of convergence nearly every equation is a little off, and only the worst tell anything.
    private const int WorstResiduals = 10;

    private readonly long began = Stopwatch.GetTimestamp();
    private StartingVoltages? coldVoltages;

    public int Iterations { get; private set; }

    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(began);

    public bool IsOutOfTime => Elapsed >= study.Options.TimeLimit;

    /// <summary>Solves the study with these copies of its periods.</summary>
    public Attempt Solve(IReadOnlyList<PointCopy> cases, OpfExtension? extension, WarmStart? start) =>
        Branch(Relax(cases, extension, start));

    /// <summary>Makes the discrete choices that a solution of the relaxed model leaves open.</summary>
    private Attempt Branch(Attempt relaxed)
    {
        var model = relaxed.Formulation.Model;
        if (!relaxed.IsSolved || model.ChoicesHoldAt(relaxed.Solution))
            return relaxed;
        var tree = new BranchAndBound(model, start => search.Solve(model, start, cancellation), study.Options, () => IsOutOfTime);
        var result = tree.Run(relaxed.Solution);
        Iterations += result.Iterations;
        return relaxed with { Status = result.Status, Solution = result.Solution, Message = result.Message, Gap = tree.Gap };
    }

    private Attempt Relax(IReadOnlyList<PointCopy> cases, OpfExtension? extension, WarmStart? start)
    {
        MemoryBudget.CheckModel(study.Problem, cases.Count);
        coldVoltages ??= start?.Topology == study.Network.Topology ? start.ColdVoltages : SmoothStart.Of(study.Network);
        var formulation = source.Formulate(study.Problem, extension, cases, coldVoltages);
        var layout = formulation.Layout;
        bool isWarm = start is not null && layout.Shares(ModelPart.Periods, start.Layout)
            && cases.All(other => layout.Shares(other, start.Layout));
        var carried = isWarm ? layout.Carry(start!.Solution, start.Layout, formulation.Model) : null;
        var problem = new SearchProblem(formulation.Model)
        {
            WarmStart = carried,
            Basin = start?.Basin ?? default,
            Dispatch = formulation.DispatchAt,
            ChecksFromCold = extension is { ChecksFromCold: true },
        };
        var result = search.Solve(problem, cancellation);
        Iterations += result.Iterations;
        return new(formulation, result.Status, result.Solution, result.Message, result.Basin);
    }

    /// <summary>Names what does not hold at a failed attempt's point, without solving anything.</summary>
    public Attempt Diagnose(Attempt attempt)
    {
        if (attempt.IsSolved)
            return attempt;
        var causes = Causes.Of(study.Problem.Horizon, attempt.Formulation.Model, attempt.Formulation.Points, attempt.Solution);
        return attempt.Status == SolveStatus.Infeasible && causes.Count > 0
            ? attempt with { Diagnosis = [.. causes], Message = Causes.Summary(causes) }
            : attempt with { Diagnosis = [new Cause { Element = "solver", Message = attempt.Message }, .. causes.Take(WorstResiduals)] };
    }
}
