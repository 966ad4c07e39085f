using PowerFlow.Core;
using PowerFlow.Igdt.Strategies;

namespace PowerFlow.Igdt;

public sealed partial class InfoGapResult
{
    /// <summary>Below this many MW a pool counts as idle.</summary>
    private const double IdleMw = 1e-3;

    /// <summary>
    /// The corner of the uncertainty set that decides the radius, such as "low wind, high load". A kind is "mixed" where some of its inputs
    /// are high and others low. Null if there is no radius.
    /// </summary>
    public string? Corner => LimitedBy is null ? null : string.Join(", ", Sides().Select(entry =>
        $"{entry.Side switch { > 0 => "high", < 0 => "low", _ => "mixed" }} {entry.Inputs.Key}"));

    /// <summary>How far each uncertain input is from its forecast at that corner, in each period. Empty if there is no radius.</summary>
    /// <remarks>A pool that a risk-averse dispatch leaves idle has the price, within its interval, at which trade would not pay.</remarks>
    public IEnumerable<InputDeviation> Deviations =>
        from period in Enumerable.Range(0, LimitedBy is null ? 0 : Dispatch.Periods.Length)
        from input in BaseCase.Varying
        select new InputDeviation(input.Kind, input.NameIn(Base.Network), period + 1, MoveOf(input, period) * Radius);

    /// <summary>Each kind of uncertain input with its side: +1 above forecast, -1 below, 0 for some of each.</summary>
    internal IEnumerable<(IGrouping<string, UncertainInput> Inputs, int Side)> Sides() => BaseCase.Varying
        .OrderBy(input => (!input.IsPlant, input.NounIn(Base.Network) != "wind", input.Kind)).GroupBy(input => input.NounIn(Base.Network))
        .Select(kind => (kind, Math.Sign(
            kind.SelectMany(input => Enumerable.Range(0, Dispatch.Periods.Length).Select(period => MoveOf(input, period) < 0 ? -1 : 1))
                .Distinct().Sum())));

    /// <summary>An input's deviation per unit of radius, as a fraction of its size.</summary>
    internal double MoveOf(UncertainInput input, int period)
    {
        double move = Finding.Corner!.MoveOf(input, period);
        if (!input.IsPoolPrice)
            return move;
        GridState state = Dispatch.Periods[period].State;
        if (state.Pools.FirstOrDefault(pool => pool.Row == input.Number) is not { } trade)
            return move;
        if (Math.Abs(trade.PMw) > IdleMw)
            return Math.Sign(trade.PMw) * move;

        Pool offer = state.Network.Pools[trade.Row - 1];
        double price = Base.Periods[period].State.Pools.First(pool => pool.Row == trade.Row).PricePerMwh;
        double reach = Math.Abs(move * price) * Radius;
        return offer.PMinMw >= 0 ? move
            : offer.PMaxMw <= 0 ? -move
            : Strategy == Strategy.RiskAverse && reach > 0 ? move * Math.Clamp((state.Bus(trade.Bus).PricePerMwh - price) / reach, -1, 1)
            : move;
    }
}
