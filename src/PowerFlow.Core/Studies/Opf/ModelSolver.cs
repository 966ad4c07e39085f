using System.Diagnostics;
using PowerFlow.Core.Equations;
using PowerFlow.Core.InteriorPoint;
using PowerFlow.Core.Modeling;
using PowerFlow.Core.Studies.Branching;
using PowerFlow.Core.Studies.Diagnosis;

namespace PowerFlow.Core.Studies.Opf;

/// <summary>Builds and solves the models of one call, warm where it can, and keeps count of their iterations and time.</summary>
internal sealed class ModelSolver(OptimalPowerFlow study, ModelSource source, NlpSolver solver, CancellationToken cancellation)
{
    // Short of convergence nearly every equation is a little off, and only the worst tell anything.
    private const int WorstResiduals = 10;

    private readonly long began = Stopwatch.GetTimestamp();
    private StartingVoltages? coldVoltages;

    public int Iterations { get; private set; }

    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(began);

    public bool IsOutOfTime => Elapsed >= study.Options.TimeLimit;

    /// <summary>Solves the study with these copies of its periods.</summary>
    public Attempt Solve(IReadOnlyList<PointCopy> cases, OpfExtension? extension, WarmStart? start) => Branch(Relax(cases, extension, start));

    /// <summary>Makes the discrete choices that a solution of the relaxed model leaves open.</summary>
    private Attempt Branch(Attempt relaxed)
    {
        var model = relaxed.Formulation.Model;
        if (!relaxed.IsSolved || model.ChoicesHoldAt(relaxed.Solution))
            return relaxed;
        var search = new BranchAndBound(model, start => solver.Solve(model, start, cancellation), study.Options, () => IsOutOfTime);
        var result = search.Run(relaxed.Solution);
        Iterations += result.Iterations;
        return relaxed with { Status = result.Status, Solution = result.Solution, Message = result.Message, Gap = search.Gap };
    }

    private Attempt Relax(IReadOnlyList<PointCopy> cases, OpfExtension? extension, WarmStart? start)
    {
        coldVoltages ??= start?.Topology == study.Network.Topology ? start.ColdVoltages : SmoothStart.Of(study.Network);
        var formulation = source.Formulate(study.Problem, extension, cases, coldVoltages);
        var layout = formulation.Layout;
        bool isWarm = start is not null && layout.Shares(ModelPart.Periods, start.Layout)
            && cases.All(other => layout.Shares(other, start.Layout));
        var carried = isWarm ? layout.Carry(start!.Solution, start.Layout, formulation.Model) : null;
        var result = solver.Solve(formulation.Model, carried, cancellation);
        if (!result.IsWarm)
            return CountCold(formulation, result);
        var warm = Count(formulation, result, start!.Basin with { IsInDoubt = start.Basin.IsInDoubt || result.IsInDoubt });
        if (!warm.Basin.IsInDoubt || IsOutOfTime)
            return warm;
        double[] dispatch = formulation.DispatchAt(warm.Solution);
        return warm.Basin.IsFarFrom(dispatch) ? CheckCold(warm with { Basin = warm.Basin with { CheckedDispatch = dispatch } }) : warm;
    }

    /// <summary>
    /// Says why an attempt failed. One that did not converge may yet be shown infeasible, or be solved from a feasible point.
    /// </summary>
    public Attempt Diagnose(Attempt attempt)
    {
        if (attempt.Status != SolveStatus.NotConverged || IsOutOfTime)
            return Explain(attempt);
        var second = Branch(CountCold(attempt.Formulation, solver.Rescue(attempt.Formulation.Model, cancellation)));
        return Explain(second.Status == SolveStatus.NotConverged ? attempt : second);
    }

    /// <summary>Diagnoses a failed attempt, or only explains it if its extension has a fallback of its own.</summary>
    public Attempt Conclude(Attempt attempt, OpfExtension? extension) =>
        extension is { Diagnoses: false } ? Explain(attempt) : Diagnose(attempt);

    /// <summary>Names what does not hold at a failed attempt's point, without solving anything.</summary>
    public Attempt Explain(Attempt attempt)
    {
        if (attempt.IsSolved)
            return attempt;
        var causes = Causes.Of(study.Problem.Horizon, attempt.Formulation.Model, attempt.Formulation.Points, attempt.Solution);
        return attempt.Status == SolveStatus.Infeasible && causes.Count > 0
            ? attempt with { Diagnosis = [.. causes], Message = Causes.Summary(causes) }
            : attempt with { Diagnosis = [new Cause { Element = "solver", Message = attempt.Message }, .. causes.Take(WorstResiduals)] };
    }

    /// <summary>The lower of a warm minimum and a cold one. Their agreement ends the doubt, unless the cold solve renews it.</summary>
    private Attempt CheckCold(Attempt warm)
    {
        StudyLog.CheckingCold(study.Options.Logger);
        var formulation = warm.Formulation;
        var cold = CountCold(formulation, solver.Solve(formulation.Model, null, cancellation));
        double gain = warm.Solution.Objective - cold.Solution.Objective;
        bool agree = cold.IsSolved && Math.Abs(gain) <= OtherStarts.Agreement * study.Options.Tolerance * Math.Abs(warm.Solution.Objective);
        var lower = cold.IsSolved && !agree && gain > 0 ? cold : warm;
        return lower with { Basin = lower.Basin with { IsInDoubt = !agree || cold.Basin.IsInDoubt } };
    }

    private Attempt CountCold(Formulation formulation, NlpResult result) =>
        Count(formulation, result, new(formulation.DispatchAt(result.Solution), result.IsInDoubt));

    private Attempt Count(Formulation formulation, NlpResult result, Basin basin)
    {
        Iterations += result.Iterations;
        return new(formulation, result.Status, result.Solution, result.Message, basin);
    }
}
