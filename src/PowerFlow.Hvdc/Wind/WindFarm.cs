using PowerFlow.Core;
using PowerFlow.Core.Modeling;
using PowerFlow.Hvdc.DcGrids;
using PowerFlow.Hvdc.Stations;
using PowerFlow.Hvdc.Wind;

namespace PowerFlow.Hvdc;

/// <summary>
/// A wind farm. Its power is free and may be curtailed. It feeds an AC bus, directly or by its own link, or an offshore hub.
/// </summary>
public sealed record WindFarm : IChangeableDevice, IHubFeeder
{
    /// <inheritdoc/>
    public required string Name { get; init; }

    /// <summary>The number of the bus where its power enters the grid. Give either this or <see cref="Hub"/>.</summary>
    public int? Bus { get; init; }

    /// <summary>
    /// The offshore hub that it feeds, which a converter of a <see cref="DcGrid"/> must serve. Give either this or <see cref="Bus"/>.
    /// </summary>
    public OffshoreHub? Hub { get; init; }

    /// <summary>The installed capacity, in MW.</summary>
    public required double CapacityMw { get; init; }

    /// <summary>The forecast of the available power, in MW: at most the capacity.</summary>
    public required double ForecastMw { get; init; }

    /// <summary>The least reactive output, in Mvar. By default, minus 30 % of the capacity.</summary>
    public double? QMinMvar { get; init; }

    /// <summary>The greatest reactive output, in Mvar. By default, 30 % of the capacity.</summary>
    public double? QMaxMvar { get; init; }

    /// <summary>The machine whose capability limits the output: a typical one by default, or null for no such limits.</summary>
    public Dfig? Dfig { get; init; } = new();

    /// <summary>Its own link to <see cref="Bus"/>, or null if it has none.</summary>
    public HvdcLink? Link { get; init; }

    /// <summary>The lowest voltage offshore, in p.u. A farm that injects straight at its bus has that bus's limits instead.</summary>
    public double VMinPu { get; init; } = 0.94;

    /// <summary>The highest voltage offshore, in p.u. A farm that injects straight at its bus has that bus's limits instead.</summary>
    public double VMaxPu { get; init; } = 1.06;

    /// <summary>
    /// The reactance between the farm and its link or hub, in p.u. on the network's base. By default, 0.15 p.u. on its capacity.
    /// </summary>
    public double? StepUpReactancePu { get; init; }

    /// <summary>The output in MW to which a power flow curtails it, or null for all the wind that is available.</summary>
    public double? PMw { get; init; }

    /// <summary>The reactive output in a power flow, in Mvar. Behind an LCC without a compensator it holds the voltage instead.</summary>
    public double QMvar { get; init; }

    IReadOnlyList<int> IDevice.Buses => Bus is { } bus ? [bus] : [];

    bool IDevice.IsIndependentOfLoads => true;

    internal (double Min, double Max) ReactiveRangeMvar => (QMinMvar ?? -0.3 * CapacityMw, QMaxMvar ?? 0.3 * CapacityMw);

    /// <summary>Returns this farm behind a line-commutated link that suits its size.</summary>
    public WindFarm ViaLcc() => Via(new LccLink());

    /// <summary>Returns this farm behind a voltage-source link that suits its size.</summary>
    public WindFarm ViaVsc() => Via(new VscLink());

    /// <summary>Returns this farm behind a link, in place of any that it has.</summary>
    public WindFarm Via(HvdcLink link) => this with { Link = link };

    IEnumerable<InputProblem> IDevice.Validate(Network network) => WindFarmRules.Check(this, network);

    IDevice? IDevice.RemainingIn(Network network) =>
        (Bus is { } bus ? network.Bus(bus).InService : Hubs.Serving(Hub!, network).Any()) ? this : null;

    IDevice? IChangeableDevice.Apply(ElementChange change) => change.Element.Part is not null ? null : change.Sets switch
    {
        ChangedQuantity.AvailableMw => this with { ForecastMw = Math.Min(change.Value, CapacityMw) },
        ChangedQuantity.PMw => this with { PMw = change.Value },
        ChangedQuantity.QMvar => this with { QMvar = change.Value },
        ChangedQuantity.QMinMvar => this with { QMinMvar = change.Value },
        ChangedQuantity.QMaxMvar => this with { QMaxMvar = change.Value },
        _ => null,
    };

    DeviceReader IDevice.AddTo(OperatingPoint point) => new WindFarmModel(this, point).Read;

    IDevice IDevice.WithSetpoints(IDeviceResult result) => result is not WindFarmResult state ? this : this with
    {
        ForecastMw = state.AvailableMw,
        PMw = state.CurtailedMw > 1e-6 * CapacityMw ? Math.Max(0, state.PMw) : null,
        QMvar = state.QMvar,
        Link = state.Link is { } solved ? Link?.WithSetpoints(solved) : Link,
    };
}
