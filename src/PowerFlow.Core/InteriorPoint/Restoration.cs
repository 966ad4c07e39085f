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

    /// <summary>Whether any run has found the violation curving downwards, as it does where it has several minima.</summary>
    public bool HasBent { get; private set; }

    /// <summary>Leaves the method at the point found. Interrupted means that the violation is small enough.</summary>
    /// <param name="guess">The variables to start from.</param>
    /// <param name="enough">The largest violation of a row at which to stop early.</param>
    /// <param name="roughly">Whether to end as soon as the least violation seems not to be zero.</param>
    public Outcome Run(ReadOnlySpan<double> guess, double enough, bool roughly)
    {
        elastic.Form.ReadBounds(model);
        elastic.Form.ReadViolationCosts(model);
        var outcome = Descend(guess, FirstMu, Pace.Cold);
        if (outcome == Outcome.Stuck && !roughly)
        {
            // Sharp bends, such as that of a converter's losses at zero current, defeat a barrier parameter that has fallen too fast.
            double[] stuckAt = elastic.Point.Values[..model.VariableCount];
            outcome = Descend(stuckAt, RetryMu, pace: null);
        }

        return outcome == Outcome.Interrupted && !IsEnough() ? Outcome.Converged : outcome;

        Outcome Descend(ReadOnlySpan<double> from, double mu, Pace? pace)
        {
            StartingPoint.Cold(elastic, from, mu, Margin);
            var end = elastic.Run(run, mu, pace, MayStop);
            HasBent |= elastic.Bends > 0;
            return end;
        }

        bool IsEnough() => Feasibility.RowViolation(model, elastic.Form.Evaluator.Values) <= enough;

        bool MayStop() =>
            IsEnough() || (roughly ? GapIsWithin(RoughShare) : GapIsWithin(FinalShare) && elastic.PlateauLength >= LongestPlateau);
    }

    private bool GapIsWithin(double share) => elastic.Complementarity + elastic.Point.Violation < share * elastic.Objective;
}
