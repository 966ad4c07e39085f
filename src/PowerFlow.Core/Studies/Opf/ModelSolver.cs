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

    // Its positions of stepped equipment are tried in every solve of the call, so that a chain of calls never loses what it had.
    private WarmStart? firstStart;

    public int Iterations { get; private set; }

    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(began);

    public bool IsOutOfTime => Elapsed >= study.Options.TimeLimit;

    /// <summary>Solves the study with these copies of its periods.</summary>
    public Attempt Solve(IReadOnlyList<PointCopy> cases, OpfExtension? extension, WarmStart? start)
    {
        firstStart ??= start;
        var relaxed = Relax(cases, extension, start);
        var choices = relaxed.Formulation.Model.Choices;
        var continuous = Branch(relaxed, choices.FindAll(choice => !choice.IsRounded));
        return continuous.IsSolved && choices.Exists(choice => choice.IsRounded) ? Round(continuous, relaxed) : continuous;
    }

    /// <summary>Makes those of some discrete choices that a solution of the relaxed model leaves open.</summary>
    private Attempt Branch(Attempt relaxed, List<Choice> choices)
    {
        var model = relaxed.Formulation.Model;
        if (!relaxed.IsSolved || choices.TrueForAll(choice => choice.HoldsAt(relaxed.Solution)))
            return relaxed;
        var tree = new BranchAndBound(model, start => search.Solve(model, start, cancellation), study.Options, () => IsOutOfTime, choices);
        var result = tree.Run(relaxed.Solution);
        Iterations += result.Iterations;
        return relaxed with { Status = result.Status, Solution = result.Solution, Message = result.Message, Gap = tree.Gap };
    }

    /// <summary>Puts stepped equipment on its positions. Only branching can tell that there are none at which the limits hold.</summary>
    private Attempt Round(Attempt continuous, Attempt relaxed)
    {
        var (model, layout) = (continuous.Formulation.Model, continuous.Formulation.Layout);
        var others = model.Choices.FindAll(choice => !choice.IsRounded);
        var earlier = firstStart is not null && layout.Shares(ModelPart.Periods, firstStart.Layout)
            ? layout.Carry(firstStart.Solution, firstStart.Layout, model)
            : null;
        var rounded = From(continuous.Solution, earlier) ?? Exactly(Branch(relaxed, model.Choices));
        double loss = Math.Max(0, rounded.Solution.Objective - continuous.Solution.Objective);
        return rounded with { RoundingLoss = rounded.IsSolved ? loss : null };

        Attempt? From(Solution near, Solution? other) =>
            new Rounding<Attempt>(model, SolveFrom, made => made.Solution, study.Options, () => IsOutOfTime).Run(near, other);

        // Branching leaves a setting free once it is within a tolerance of a position.
        Attempt Exactly(Attempt branched) =>
            branched.IsSolved && From(branched.Solution, null) is { } exact ? exact with { Gap = branched.Gap } : branched;

        Attempt? SolveFrom(Solution start)
        {
            var result = search.SolveNearby(model, start, cancellation);
            Iterations += result.Iterations;
            var made = Branch(relaxed with { Status = result.Status, Solution = result.Solution }, others);
            return made.IsSolved ? made : null;
        }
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
            IsPolish = start is { IsPolish: true },
            Dispatch = formulation.DispatchAt,
            ChecksFromCold = extension is { ChecksFromCold: true },
        };

        // An extension holds the variables of one model, and cannot be written into a second meanwhile.
        var guide = extension is null && !study.IsLinear ? new SearchGuide(study, formulation, () => Elapsed, cancellation) : null;
        var result = search.Solve(guide?.Inform(problem) ?? problem, cancellation);
        guide?.WarnOfDoubt(result);
        Iterations += result.Iterations + (guide?.Iterations ?? 0);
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
