using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.InteriorPoint;

/// <summary>Minimises the weighted violation of a model's rows, by the barrier method on the elastic form.</summary>
internal sealed class Restoration(Model model, BarrierMethod elastic, SolveRun run)
{
    private const double FirstMu = 3;
    private const double RetryMu = 1e-3;
    private const double Margin = 0.01;

    // The shares of the objective that the barrier and the residuals may account for, in a rough answer and in a final one.
    private const double RoughShare = 0.5;
    private const double FinalShare = 0.05;

    // The least violation often lies in a flat, nonconvex valley, and its last digits are not worth hundreds of iterations.
    private const int LongestPlateau = 30;

    /// <summary>Leaves the method at the point found. Interrupted means that the violation is small enough.</summary>
    /// <param name="guess">The variables to start from.</param>
    /// <param name="enough">The largest violation of a row at which to stop early.</param>
    /// <param name="roughly">Whether to end as soon as the least violation seems not to be zero.</param>
    public Outcome Run(ReadOnlySpan<double> guess, double enough, bool roughly)
    {
        elastic.Form.ReadBounds(model);
        elastic.Form.ReadViolationCosts(model);
        StartingPoint.Cold(elastic, guess, FirstMu, Margin);
        var outcome = elastic.Run(run, FirstMu, Pace.Cold, MayStop);
        if (outcome == Outcome.Stuck && !roughly)
        {
            // Sharp bends, such as that of a converter's losses at zero current, defeat a barrier parameter that has fallen too fast.
            double[] stuckAt = elastic.Point.Values[..model.VariableCount];
            StartingPoint.Cold(elastic, stuckAt, RetryMu, Margin);
            outcome = elastic.Run(run, RetryMu, pace: null, MayStop);
        }

        return outcome == Outcome.Interrupted && !IsEnough() ? Outcome.Converged : outcome;

        bool IsEnough() => Feasibility.RowViolation(model, elastic.Form.Evaluator.Values) <= enough;

        bool MayStop() =>
            IsEnough() || (roughly ? GapIsWithin(RoughShare) : GapIsWithin(FinalShare) && elastic.PlateauLength >= LongestPlateau);
    }

    private bool GapIsWithin(double share) => elastic.Complementarity + elastic.Point.Violation < share * elastic.Objective;
}
