using PowerFlow.Common;
using PowerFlow.Core;
using PowerFlow.Core.Modeling;

namespace PowerFlow.Igdt.Strategies;

/// <summary>One input that can stray from its forecast, in all periods: a device's, a generator's, a load or a price.</summary>
/// <param name="Kind">What it is.</param>
/// <param name="Device">The name of the device that takes it, if one does.</param>
/// <param name="Number">Otherwise the number of the bus, or the row of the pool or generator.</param>
internal readonly record struct UncertainInput(InputKind Kind, string? Device, int Number)
{
    public static UncertainInput Of(PointInput input) =>
        new(input.Kind, input.Element, input.Kind == InputKind.Load ? input.Bus : input.Row);

    public static UncertainInput OfLoad(int bus) => new(InputKind.Load, null, bus);

    public static UncertainInput OfPrice(int pool) => new(InputKind.Price, null, pool);

    /// <summary>All the inputs of a solved study: those of its devices and generators, then the positive loads, then the prices.</summary>
    public static UncertainInput[] AllIn(OpfResult result)
    {
        GridState[] states = [.. result.Periods.Select(period => period.State)];
        return
        [
            .. states.SelectMany(state => state.DeviceInputs).Select(Of).Distinct().OrderBy(input => input.Number),
            .. states.SelectMany(state => state.Buses.Select(bus => bus.Id).Where(id => Formulas.NominalLoadMw(state.Network.Bus(id)) > 0))
                .Distinct().Select(OfLoad),
            .. states.SelectMany(state => state.Pools).Select(pool => OfPrice(pool.Row)).Distinct(),
        ];
    }

    public bool IsPoolPrice => Kind == InputKind.Price && Device is null;

    /// <summary>Whether it is the power that the weather offers a farm or a generator.</summary>
    public bool IsPlant => Kind is InputKind.Wind or InputKind.Generation;

    /// <summary>A device's or a generator's name, or else a place such as "bus 14".</summary>
    public string NameIn(Network network) => Device ?? Kind switch
    {
        InputKind.Generation => network.Generator(Number).Name is { } name && network.FindAll(ElementKind.Generator, name).Length == 1
            ? name
            : ElementId.Generator(Number).ToString(),
        InputKind.Load => ElementId.Bus(Number).ToString(),
        _ => ElementId.Pool(Number).ToString(),
    };

    /// <summary>What sentences call it and its like. A generator goes by its fuel.</summary>
    public string NounIn(Network network) => Kind switch
    {
        InputKind.Wind => "wind",
        InputKind.Load => "load",
        InputKind.Price => "price",
        _ => network.Generator(Number).Fuel?.Trim().ToLowerInvariant() is { Length: > 0 } fuel ? fuel : "generation",
    };
}
