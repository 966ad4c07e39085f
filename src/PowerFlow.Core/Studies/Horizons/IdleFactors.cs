using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Studies.Horizons;

/// <summary>Finds the factors of a horizon that have nothing to act on.</summary>
internal static class IdleFactors
{
    public static IEnumerable<string> Warnings(Network network, IReadOnlyList<PeriodResult> periods)
    {
        bool Has(InputKind kind) => periods.Any(period => period.State.DeviceInputs.Any(input => input.Kind == kind));

        if (periods.Any(period => period.Period.WindFactor != 1) && !Has(InputKind.Wind))
            yield return "the periods' wind factors have no effect: they scale wind farms, and none is in service";
        if (periods.Any(period => period.Period.PriceFactor != 1) && network.Pools.IsEmpty && !Has(InputKind.Price))
            yield return "the periods' price factors have no effect: they scale the prices of pools, and there is none";
    }
}
