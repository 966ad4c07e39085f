using System.Collections.Immutable;
using PowerFlow.Core.Equations;

namespace PowerFlow.Core.Modeling;

/// <summary>An optimal power flow's model while it is being built, as couplings and extensions see it.</summary>
public sealed class OpfModel
{
    /// <summary>The most, in p.u., that earns a rebate at a pool without a limit.</summary>
    private const double LargestTrade = 1e3;

    /// <summary>Below this trade, in p.u., the price that is reported fades to the pool's own.</summary>
    private const double SmallestTrade = 1e-6;

    internal OpfModel(Model model, ImmutableArray<OperatingPoint> periods, Expr totalCost) =>
        (Model, Periods, TotalCost) = (model, periods, totalCost);

    /// <summary>The variables and constraints so far.</summary>
    public Model Model { get; }

    /// <summary>The intact operating point of each period.</summary>
    public ImmutableArray<OperatingPoint> Periods { get; }

    /// <summary>Each period's cost per hour times its hours, summed.</summary>
    public Expr TotalCost { get; private set; }

    /// <summary>
    /// Moves a pool's price against the trade: up when buying, down when selling. This changes <see cref="TotalCost"/> and the price in the
    /// result, so set the objective afterwards.
    /// </summary>
    /// <param name="periodIndex">The 0-based period.</param>
    /// <param name="pool">The 1-based row of a pool in service.</param>
    /// <param name="perMwh">How far. It must not be negative.</param>
    /// <param name="guessMw">A first guess of what is bought.</param>
    public void ChargeSpread(int periodIndex, int pool, Expr perMwh, double guessMw) =>
        MovePrice(Periods[periodIndex], pool, perMwh, guessMw, isRebate: false);

    /// <summary>As <see cref="ChargeSpread"/>, but in favour of the trade. Whether to buy or to sell is then a discrete choice.</summary>
    /// <inheritdoc cref="ChargeSpread" path="/param"/>
    public void GrantRebate(int periodIndex, int pool, Expr perMwh, double guessMw) =>
        MovePrice(Periods[periodIndex], pool, -perMwh, guessMw, isRebate: true);

    private void MovePrice(OperatingPoint point, int row, Expr perMwh, double guessMw, bool isRebate)
    {
        Expr bought = point.PoolP(row);
        Pool pool = point.Network.Pools[row - 1];
        double min = pool.PMinMw / point.BaseMva, max = pool.PMaxMw / point.BaseMva;
        Expr side = min >= 0 ? 1 : -1, volume = side * bought;
        if (min < 0 && max > 0)
        {
            var flow = TwoWayFlow.Of(Model, bought, Math.Max(min, -LargestTrade), Math.Min(max, LargestTrade), guessMw / point.BaseMva);
            if (isRebate)
            {
                // The tightest relaxation of the choice.
                Expr use = flow.Forward / Math.Min(max, LargestTrade) - flow.Backward / Math.Max(min, -LargestTrade);
                Model.AddConstraint(double.NegativeInfinity, use, 1.001);
                Model.AddExclusive(flow.Forward, flow.Backward);
            }
            (side, volume) = (bought / Expr.Sqrt(bought * bought + SmallestTrade * SmallestTrade), flow.Forward + flow.Backward);
        }
        point.Outputs.PoolPrices[row - 1] += side * perMwh;
        TotalCost += Model.Relax(point.Hours * point.BaseMva * perMwh * volume);
    }
}
