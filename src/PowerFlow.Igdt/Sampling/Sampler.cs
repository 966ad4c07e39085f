using System.Collections.Immutable;
using PowerFlow.Core;
using PowerFlow.Igdt.Strategies;

namespace PowerFlow.Igdt.Sampling;

/// <summary>
/// Solves the least-cost study at drawn inputs, in parallel. Every draw starts from the base case, so none depends on another.
/// </summary>
internal static class Sampler
{
    public static GuaranteeCheck CheckGuarantee(InfoGapResult result, SamplingOptions options, CancellationToken cancellation)
    {
        options.Check();
        if (result is not { Strategy: Strategy.RiskAverse, IsSolved: true })
            throw new InputException("sampling", "only a solved risk-averse study promises a cost for a whole set of inputs");
        var draws = Solve(result.BaseCase, new SetScenarios(result).Draw(options), "Checking the guarantee", options.Draws, cancellation);
        return new GuaranteeCheck(result, options, HighestAccepted(result), draws);
    }

    public static TargetProbability EstimateProbability(
        InfoGapResult result, ForecastErrors errors, SamplingOptions options, CancellationToken cancellation)
    {
        options.Check();
        if (!result.Base.IsSolved)
            throw new InputException("sampling", "the base case was not solved");
        var scenarios = new ErrorScenarios(result.BaseCase, errors).Draw(options);
        var draws = Solve(result.BaseCase, scenarios, "Estimating the probability", options.Draws, cancellation);
        return new TargetProbability(result, errors, options, HighestAccepted(result), draws);
    }

    /// <summary>The worst-case corner costs the target itself, give or take the solver's accuracy.</summary>
    private static double HighestAccepted(InfoGapResult result) =>
        result.TargetCost + result.BaseCase.Accuracy * result.BaseCase.Sizes.Cost;

    private static ImmutableArray<Draw> Solve(
        BaseCase baseCase, IEnumerable<Scenario> scenarios, string stage, int count, CancellationToken cancellation)
    {
        var progress = new StageProgress(baseCase.Study, stage, count);
        OptimalPowerFlow study = baseCase.Study;
        OptimalPowerFlow plain = study.ForWorkers(count).WithBound(false);
        return [.. Batch.RunWithWorkers(scenarios.Index(), plain.CreateSession, SolveOne, study.Threads, cancellation)];

        Draw SolveOne(OpfSession session, (int Index, Scenario Item) scenario, CancellationToken token)
        {
            session.StartFrom(baseCase.Result);
            var draw = new Draw(scenario.Index + 1, scenario.Item, session.SolveWith(scenario.Item, token));
            progress.Step();
            return draw;
        }
    }
}
