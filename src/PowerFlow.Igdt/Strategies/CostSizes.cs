using PowerFlow.Core;
using PowerFlow.Core.Modeling;
using PowerFlow.Hvdc;

namespace PowerFlow.Igdt.Strategies;

/// <summary>Positive amounts of money that scale a <see cref="RadiusProblem"/>. They affect its speed, not its answer.</summary>
/// <param name="Cost">The size of the total cost, against which differences are judged.</param>
/// <param name="Slope">About how much the cost changes per unit of radius.</param>
/// <param name="UnitCost">About what one p.u. of power costs for one period, which is the size of the model's other multipliers.</param>
internal readonly record struct CostSizes(double Cost, double Slope, double UnitCost)
{
    public static CostSizes Of(OpfResult baseCase, InputWeights weights, double range)
    {
        double slope = 0, slopeAtMeanPrice = 0, turnover = 0, unitCost = 0;
        foreach (PeriodResult period in baseCase.Periods)
        {
            GridState state = period.State;
            double hours = period.Period.Hours, meanPrice = MeanPrice(state);
            unitCost += meanPrice * hours * baseCase.Network.BaseMva / baseCase.Periods.Length;
            turnover += meanPrice * hours * Math.Abs(state.LoadMw);
            foreach (WindFarmResult farm in state.WindFarms())
                Add(weights.Of(new(InputKind.Wind, farm.Name, 0)) * farm.AvailableMw, farm.MarginalValuePerMwh);
            foreach (PointInput plant in state.DeviceInputs.Where(input => input.Element is null))
                Add(weights.Of(UncertainInput.Of(plant)) * plant.Nominal, Math.Max(0, state.Bus(plant.Bus).PricePerMwh));
            foreach (BusResult bus in state.Buses)
                Add(weights.Of(UncertainInput.OfLoad(bus.Id)) * Math.Max(0, bus.LoadMw), bus.PricePerMwh);
            foreach (PoolResult pool in state.Pools)
                Add(weights.Of(UncertainInput.OfPrice(pool.Row)) * pool.PMw, pool.PricePerMwh);

            void Add(double mw, double price)
            {
                slope += Math.Abs(mw * price) * hours;
                slopeAtMeanPrice += Math.Abs(mw) * meanPrice * hours;
            }
        }

        // Curtailed wind has no price yet, and a base case that runs on free wind alone has next to no cost.
        double cost = Math.Max(Math.Max(Math.Abs(baseCase.Cost), 0.01 * turnover), 1);
        slope = Math.Max(slope > 0.5 * slopeAtMeanPrice ? slope : slopeAtMeanPrice, 1e-3 * cost / Math.Max(range, 1));
        return new CostSizes(cost, slope, Math.Max(unitCost, 1e-6 * cost));
    }

    /// <summary>The mean nodal price or, while free wind sets the prices, what the other sources would charge.</summary>
    private static double MeanPrice(GridState state)
    {
        double nodal = state.Buses.Average(bus => Math.Abs(bus.PricePerMwh));
        double[] offers =
            [.. state.Generators.Select(Offer).Concat(state.Pools.Select(pool => Math.Abs(pool.PricePerMwh))).Where(price => price > 0)];
        return offers.Length > 0 && nodal < 0.1 * offers.Min() ? offers.Min() : nodal;

        double Offer(GeneratorResult unit) =>
            state.Network.Generator(unit.Row).Cost is { } curve
                ? Math.Abs(curve.CostPerHour(unit.PMw + 1) - curve.CostPerHour(unit.PMw))
                : 0;
    }
}
