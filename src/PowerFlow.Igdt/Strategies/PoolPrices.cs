using PowerFlow.Core;
using PowerFlow.Core.Modeling;

namespace PowerFlow.Igdt.Strategies;

internal static class PoolPrices
{
    /// <summary>Moves each uncertain pool's price with the radius: against the trade if risk-averse, and otherwise in its favour.</summary>
    public static void Move(BaseCase baseCase, OpfModel model, Expr radius)
    {
        foreach (var (index, period) in baseCase.Result.Periods.Index().Where(_ => baseCase.Uncertainty.Price > 0))
        {
            foreach (PoolResult pool in period.State.Pools.Where(pool => pool.PricePerMwh != 0))
            {
                double perRadius = baseCase.Uncertainty.Price * Math.Abs(pool.PricePerMwh);
                if (baseCase.Strategy == Strategy.RiskAverse)
                    model.ChargeSpread(index, pool.Row, perRadius * radius, pool.PMw);
                else
                    model.GrantRebate(index, pool.Row, perRadius * radius, pool.PMw);
            }
        }
    }
}
