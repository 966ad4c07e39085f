using PowerFlow.Common;
using PowerFlow.Core;
using PowerFlow.Core.Modeling;
using static System.FormattableString;

namespace PowerFlow.Igdt.Strategies;

/// <summary>One input that can stray from its forecast, in all periods: a device's, a bus's load or a pool's price.</summary>
/// <param name="Kind">What it is.</param>
/// <param name="Device">The name of the device that takes it, if one does.</param>
/// <param name="Number">Otherwise the number of the bus, or the row of the pool.</param>
internal readonly record struct UncertainInput(InputKind Kind, string? Device, int Number)
{
    public static UncertainInput Of(PointInput input) =>
        input.Element is { } device ? new(input.Kind, device, 0) : input.Kind == InputKind.Load ? OfLoad(input.Bus) : OfPrice(input.Row);

    public static UncertainInput OfLoad(int bus) => new(InputKind.Load, null, bus);

    public static UncertainInput OfPrice(int pool) => new(InputKind.Price, null, pool);

    /// <summary>All the inputs of a solved study: those of its devices, then the positive loads, then the prices.</summary>
    public static UncertainInput[] AllIn(OpfResult result)
    {
        GridState[] states = [.. result.Periods.Select(period => period.State)];
        return
        [
            .. states.SelectMany(state => state.DeviceInputs).Select(Of).Distinct(),
            .. states.SelectMany(state => state.Buses.Select(bus => bus.Id).Where(id => Formulas.NominalLoadMw(state.Network.Bus(id)) > 0))
                .Distinct().Select(OfLoad),
            .. states.SelectMany(state => state.Pools).Select(pool => OfPrice(pool.Row)).Distinct(),
        ];
    }

    public bool IsPoolPrice => Kind == InputKind.Price && Device is null;

    public string Element => Device ?? Invariant($"{(Kind == InputKind.Load ? "bus" : "pool")} {Number}");
}
