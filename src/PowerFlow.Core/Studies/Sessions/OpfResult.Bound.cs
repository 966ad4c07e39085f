using System.Text.Json;
using PowerFlow.Common;
using PowerFlow.Core.Modeling;
using PowerFlow.Core.Studies.Sessions;

namespace PowerFlow.Core;

public sealed partial class OpfResult
{
    /// <summary>What the convex relaxation proved; null unless <see cref="OptimalPowerFlow.WithBound"/> asked for it.</summary>
    public ObjectiveBound? Bound { get; private set; }

    /// <summary>
    /// No dispatch that keeps every limit, and survives the outages that this one does, costs less: per hour, or over a horizon.
    /// NaN without a <see cref="Bound"/>, or where that is not finite.
    /// </summary>
    public double LowerBound => Bound is not { Value: var value } || !double.IsFinite(value) || IsContradicted ? double.NaN
        : IsSolved ? Math.Min(value, Cost)
        : value;

    /// <summary>By how much of its cost, in percent, the best dispatch can be cheaper at most. NaN without a dispatch or a bound.</summary>
    public double GapPercent => !IsSolved ? double.NaN : Cost == LowerBound ? 0 : 100 * (Cost - LowerBound) / Math.Abs(Cost);

    /// <summary>Whether the verdict of infeasible is proven. If not it is local: a dispatch may exist that no start led to.</summary>
    public bool IsProven => Status == SolveStatus.Infeasible && Bound is { ProvesInfeasible: true };

    private bool IsContradicted => IsSolved && Bound?.Value - Bound?.Leeway > Cost + (Feasibility.Tolerance * Math.Abs(Cost));

    /// <summary>Proves a bound now, by one solve of the study's convex relaxation with the outages that bind here.</summary>
    /// <param name="extension">Changes the problem whose objective is bounded; null for the cost. What it adds must be convex.</param>
    /// <param name="cancellationToken">Stops the solve.</param>
    /// <exception cref="InputException">A device, a constraint or the extension is not seen to be convex.</exception>
    /// <exception cref="OperationCanceledException">The solve was cancelled.</exception>
    public ObjectiveBound FindBound(OpfExtension? extension = null, CancellationToken cancellationToken = default) =>
        extension is null && Study.Periods.Length > 1 && !Study.CouplesPeriods
            ? Prover.Sum([.. Study.Periods.Select((_, period) => new Prover(Study.OfPeriod(period), null).Prove(this, cancellationToken))])
            : new Prover(Study, extension).Prove(this, cancellationToken);

    /// <summary>Completes a result that nobody has seen yet.</summary>
    internal OpfResult Bounded(ObjectiveBound bound, TimeSpan wholeTime)
    {
        (Bound, SolveTime) = (bound, wholeTime);
        if (bound.ProvesInfeasible && Status == SolveStatus.NotConverged)
            (Status, Message) = (SolveStatus.Infeasible, "no dispatch keeps every limit");
        if (Status == SolveStatus.Infeasible)
            Message = $"{Message.TrimEnd('.')}. "
                + (IsProven ? "This is proven." : "This verdict is local: the relaxation does not prove it.");
        if (IsContradicted)
            Warnings = Warnings.Add(
                "no bound is given: the relaxation cuts this dispatch off, so that of some device or constraint is wrong");
        else if (!bound.IsConverged)
            Warnings = Warnings.Add("the relaxation did not converge, so its bound holds but proves less than it could");
        return this;
    }

    internal void WriteBound(Utf8JsonWriter writer)
    {
        if (Bound is null)
            return;
        if (Status == SolveStatus.Infeasible)
            writer.WriteBoolean("proven", IsProven);
        writer.WriteFigure("lowerBound", LowerBound);
        writer.WriteFigure("gapPercent", GapPercent);
        writer.WriteNumber("boundIterations", Bound.Iterations);
        writer.WriteNumber("boundSeconds", Bound.SolveTime.TotalSeconds);
    }
}
