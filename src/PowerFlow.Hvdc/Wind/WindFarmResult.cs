using PowerFlow.Core;

namespace PowerFlow.Hvdc;

/// <summary>The solved state of a wind farm and its link.</summary>
public sealed record WindFarmResult : IDeviceResult
{
    internal WindFarmResult(WindFarm farm) => Farm = farm;

    /// <summary>The farm's data.</summary>
    public WindFarm Farm { get; }

    /// <summary>The farm's name.</summary>
    public string Name => Farm.Name;

    /// <summary>The power that the wind offers in this study, up to the capacity, in MW.</summary>
    public double AvailableMw { get; internal init; }

    /// <summary>The active output, in MW.</summary>
    public double PMw { get; internal init; }

    /// <summary>The reactive output, in Mvar.</summary>
    public double QMvar { get; internal init; }

    /// <summary>The available power that is not used, in MW.</summary>
    public double CurtailedMw => Math.Max(0, AvailableMw - PMw);

    /// <summary>The power that reaches the farm's bus or hub, in MW.</summary>
    public double DeliveredMw => Link is null ? PMw : -Link.Inverter.PMw;

    /// <summary>The voltage at the farm's terminals, in p.u.</summary>
    public double VmPu { get; internal init; }

    /// <summary>What one more MWh of available wind would save: 0 when it is curtailed, and NaN where there are no prices.</summary>
    public double MarginalValuePerMwh { get; internal init; }

    /// <summary>The state of its own link, if it has one.</summary>
    public LinkResult? Link { get; internal init; }

    IReadOnlyList<DeviceInjection> IDeviceResult.Injections =>
        Farm.Bus is { } bus ? [new(bus, DeliveredMw, Link is null ? QMvar : -Link.Inverter.QMvar)] : [];

    /// <summary>Draws the farm's capability chart at its solved terminal voltage.</summary>
    public CapabilityChart ToCapabilityChart() => new(Farm, VmPu);

    double IDeviceResult.GenerationMw => PMw;

    void IDeviceResult.WriteTo(ResultTables tables)
    {
        tables.AddRow("windFarms").Add("name", Name).Add("bus", Farm.Bus).Add("hub", Farm.Hub?.Name)
            .Add("link", Link is null ? null : Link.IsLcc ? "lcc" : "vsc")
            .Add("availableMw", AvailableMw).Add("pMw", PMw).Add("qMvar", QMvar).Add("curtailedMw", CurtailedMw)
            .Add("deliveredMw", DeliveredMw).Add("vmPu", VmPu)
            .Add("marginalValuePerMwh", double.IsNaN(MarginalValuePerMwh) ? null : MarginalValuePerMwh);
        Link?.Rectifier.WriteTo(tables.AddRow("links").Add("windFarm", Name).Add("end", "rectifier"));
        Link?.Inverter.WriteTo(tables.AddRow("links").Add("windFarm", Name).Add("end", "inverter"));
    }
}
