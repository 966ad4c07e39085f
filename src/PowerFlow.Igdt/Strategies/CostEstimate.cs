using PowerFlow.Core;
using PowerFlow.Core.Modeling;
using PowerFlow.Hvdc;

namespace PowerFlow.Igdt.Strategies;

/// <summary>Sizes for scaling a <see cref="RadiusProblem"/>, from the base case's prices. They affect its speed, not its answer.</summary>
internal static class CostEstimate
{
    public static (double Slope, double CostScale) Of(OpfResult baseCase, Uncertainty weights, double range)
    {
        double slope = 0, atMeanPrice = 0, turnover = 0;
        foreach (PeriodResult period in baseCase.Periods)
        {
            GridState state = period.State;
            double hours = period.Period.Hours, meanPrice = state.Buses.Average(bus => Math.Abs(bus.PricePerMwh));
            foreach (WindFarmResult farm in state.DevicesOf<WindFarmResult>())
                Add(weights.WeightOf(InputKind.Wind, farm.Name) * farm.AvailableMw * hours, farm.MarginalValuePerMwh ?? 0);
            foreach (BusResult bus in state.Buses)
            {
                double energy = Math.Max(0, baseCase.Network.GetBus(bus.Id).LoadMw) * period.Period.LoadFactor * hours;
                Add(weights.Load * energy, bus.PricePerMwh);
                turnover += energy * meanPrice;
            }
            foreach (PoolResult pool in state.Pools)
                Add(weights.Price * pool.PMw * hours, baseCase.Network.Pools[pool.Index - 1].PricePerMwh * period.Period.PriceFactor);

            void Add(double energy, double price)
            {
                slope += Math.Abs(energy * price);
                atMeanPrice += Math.Abs(energy) * meanPrice;
            }
        }

        // Curtailed wind has no price yet, and a base case that runs on free wind alone has next to no cost.
        double scale = Math.Max(Math.Max(Math.Abs(baseCase.Cost), 0.01 * turnover), 1);
        return (Math.Max(slope > 0.1 * atMeanPrice ? slope : atMeanPrice, 1e-3 * scale / Math.Max(range, 1)), scale);
    }
}
