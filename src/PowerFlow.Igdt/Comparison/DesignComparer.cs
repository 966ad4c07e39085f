using PowerFlow.Core;
using PowerFlow.Igdt.Strategies;

namespace PowerFlow.Igdt.Comparison;

/// <summary>Solves designs side by side, against the absolute targets of one reference study.</summary>
internal static class DesignComparer
{
    public static DesignComparison Compare(InfoGap reference, IEnumerable<Design> designs, int? points, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(designs);
        Design[] all = [.. designs];
        if (all.Length == 0)
            throw new InputException("designs", "a comparison needs at least one");
        InputException.ThrowIfAny([.. all.CountBy(design => design.Name).Where(name => name.Value > 1)
            .Select(name => new InputProblem($"design '{name.Key}'", "the name is used twice"))]);

        double[] targets = Targets(reference, points, cancellation);
        var progress = new StageProgress(reference.Study, "Comparing designs", all.Length);
        return new DesignComparison(reference.Strategy, targets[^1], [.. Batch.Run(all, Solve, reference.Study.Threads, cancellation)]);

        DesignResult Solve(Design design, CancellationToken token)
        {
            OptimalPowerFlow study = design.Study.WithOptions(reference.Study.Options).WithThreads(reference.Study.Threads)
                .ForWorkers(all.Length);
            InfoGap question = new InfoGap(study, reference.Strategy).WithTargetCost(targets[^1]);
            InfoGapCurve? curve = null;
            if (points is not null)
            {
                BaseCase baseCase = question.SolveBase(token);
                Goal[] goals = [.. targets.Select(cost => Goal.OfCost(reference.Strategy, baseCase.Cost, cost))];
                curve = CurveTracer.Trace(baseCase, goals, token);
            }
            var result = new DesignResult(design.Name, curve?.Points[^1] ?? question.Solve(token), curve);
            progress.Step();
            return result;
        }
    }

    private static double[] Targets(InfoGap reference, int? points, CancellationToken cancellation)
    {
        if (points is null && reference.TargetCost is { } cost)
            return [cost];
        BaseCase baseCase = reference.SolveBase(cancellation);
        return baseCase.Result.IsSolved
            ? [.. reference.GoalsUpToTarget(baseCase, points ?? 1).Select(goal => goal.TargetCost)]
            : throw new InputException("comparison", $"the study that sets the target has no base cost: {baseCase.Result.Message}");
    }
}
