namespace PowerFlow.Core;

/// <summary>The grid in one period, intact or after an outage.</summary>
public sealed class PeriodResult
{
    internal PeriodResult(int number, Period period, GridState state) => (Number, Period, State) = (number, period, state);

    /// <summary>The period's 1-based place in the horizon.</summary>
    public int Number { get; }

    /// <summary>Its length and factors.</summary>
    public Period Period { get; }

    /// <summary>Voltages, dispatch, flows, prices and binding limits. Costs and shadow prices are per hour of this period.</summary>
    public GridState State { get; }
}
