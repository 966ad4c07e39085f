using PowerFlow.Core;
using PowerFlow.Core.Modeling;
using PowerFlow.Hvdc;

namespace PowerFlow.Igdt.Strategies;

/// <summary>The least-cost dispatch at radius 0, with what a strategy derives from it. Immutable.</summary>
internal sealed class BaseCase
{
    private readonly InputWeights weights;

    public BaseCase(OptimalPowerFlow study, Strategy strategy, OpfResult result)
    {
        (Study, Strategy, Uncertainty, Result, weights) = (study, strategy, study.GetUncertainty(), result, new(study));
        if (!result.IsSolved)
            return;

        Inputs = UncertainInput.AllIn(result);
        if (!Varying.Any())
            throw new InputException(Study.Network.Name, "nothing is uncertain: add a wind farm, or give a plant, load or price a weight");
        Plants = [.. Inputs.Where(input => input.IsPlant)];
        if (Strategy == Strategy.RiskAverse)
            TwoSided = [.. Varying.Where(input => !input.IsPoolPrice && !CanBeCurtailed(input))];
        TwoSidedPositions = TwoSided.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        Range = Strategy == Strategy.RiskAverse ? 1 / Inputs.Select(WeightOf).Append(OtherWeight).Max() : FavourableRange();
        Sizes = CostSizes.Of(result, weights, Range);
    }

    public OptimalPowerFlow Study { get; }

    public Strategy Strategy { get; }

    public Uncertainty Uncertainty { get; }

    public OpfResult Result { get; }

    public double Cost => Result.IsSolved ? Result.Cost : double.NaN;

    /// <summary>Every input, whatever its weight.</summary>
    public UncertainInput[] Inputs { get; } = [];

    /// <summary>The inputs that the radius moves.</summary>
    public IEnumerable<UncertainInput> Varying => Inputs.Where(input => WeightOf(input) > 0);

    /// <summary>
    /// The inputs that can harm a risk-averse study on either side: loads, and whatever a device of the user's own takes. Available power
    /// can be curtailed, so more of it never does, and a pool's price moves against the trade by itself.
    /// </summary>
    public UncertainInput[] TwoSided { get; } = [];

    public Dictionary<UncertainInput, int> TwoSidedPositions { get; } = [];

    /// <summary>The devices that take wind, and the uncertain generators.</summary>
    public UncertainInput[] Plants { get; } = [];

    /// <summary>Whether the radius moves nothing but power that can be curtailed.</summary>
    public bool IsWeatherAlone => Varying.All(CanBeCurtailed);

    /// <summary>Whether a pool with an uncertain price can be both bought from and sold to.</summary>
    public bool HasTwoWayTrade => Uncertainty.Price > 0 && Study.Network.Pools.Any(pool => pool is { PMinMw: < 0, PMaxMw: > 0 });

    /// <summary>The largest radius that has a meaning.</summary>
    public double Range { get; }

    public CostSizes Sizes { get; }

    /// <summary>How far two solves of the same problem may differ, as a fraction.</summary>
    public double Accuracy => 2 * Math.Max(1e-6, Study.Options.Tolerance);

    private double OtherWeight => Math.Max(Uncertainty.Load, Uncertainty.Price);

    public double WeightOf(UncertainInput input) => weights.Of(input);

    private bool CanBeCurtailed(UncertainInput input) =>
        input.IsPlant && Study.Network.Devices.All(device => device is WindFarm || device.Name != input.Device);

    /// <summary>
    /// Until load or price has fallen to nothing or, with plants alone, until each is at capacity in every period with a forecast.
    /// </summary>
    private double FavourableRange()
    {
        if (OtherWeight > 0)
            return 1 / OtherWeight;
        return Result.Periods.Select(period => period.State).Max(state => state.DeviceInputs
            .Where(input => WeightOf(UncertainInput.Of(input)) > 0)
            .Select(input => Headroom(state.Network, input) / WeightOf(UncertainInput.Of(input))).DefaultIfEmpty().Max());

        // What states no capacity, such as a device of the user's own, may double.
        static double Headroom(Network network, PointInput input) =>
            (input.Element is null ? input.CapacityMw : network.WindFarms().FirstOrDefault(farm => farm.Name == input.Element)?.CapacityMw)
                is not (< double.PositiveInfinity and var capacityMw) ? 1
            : input.Nominal > 0 ? Math.Max(0, capacityMw / input.Nominal - 1)
            : 0;
    }
}
