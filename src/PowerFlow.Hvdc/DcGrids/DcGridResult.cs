using System.Collections.Immutable;
using PowerFlow.Core;

namespace PowerFlow.Hvdc;

/// <summary>The solved state of a DC grid. It lists the elements that are in service.</summary>
public sealed class DcGridResult : IDeviceResult
{
    internal DcGridResult(DcGrid grid) => Grid = grid;

    /// <summary>The grid's data.</summary>
    public DcGrid Grid { get; }

    /// <summary>The grid's name.</summary>
    public string Name => Grid.Name;

    /// <summary>The buses that have anything connected.</summary>
    public ImmutableArray<DcBusResult> Buses { get; internal init; }

    /// <summary>The lines.</summary>
    public ImmutableArray<DcLineResult> Lines { get; internal init; }

    /// <summary>The converter stations.</summary>
    public ImmutableArray<ConverterResult> Converters { get; internal init; }

    /// <summary>The generators.</summary>
    public ImmutableArray<DcGeneratorResult> Generators { get; internal init; }

    /// <summary>The losses of all lines and stations, in MW.</summary>
    public double LossMw => Lines.Sum(line => line.LossMw) + Converters.Sum(converter => converter.LossMw);

    IReadOnlyList<DeviceInjection> IDeviceResult.Injections =>
    [
        .. Converters.Where(end => end.Station.AcBus is not null)
            .Select(end => new DeviceInjection(end.Station.AcBus!.Value, -end.PMw, -end.QMvar)),
    ];

    void IDeviceResult.WriteTo(ResultTables tables)
    {
        foreach (var bus in Buses)
        {
            Row("dcBuses").Add("id", bus.Id).Add("vPu", bus.VPu).Add("vKv", bus.VKv)
                .Add("pricePerMwh", double.IsNaN(bus.PricePerMwh) ? null : bus.PricePerMwh);
        }
        foreach (var line in Lines)
        {
            Row("dcLines").Add("index", line.Row).Add("from", line.FromBus).Add("to", line.ToBus)
                .Add("pFromMw", line.PFromMw).Add("pToMw", line.PToMw).Add("currentKa", line.CurrentKa);
        }
        foreach (var converter in Converters)
        {
            var station = converter.Station;
            converter.WriteTo(Row("converters").Add("index", converter.Row).Add("name", station.Name)
                .Add("acBus", station.AcBus).Add("hub", station.Hub?.Name).Add("dcBus", station.DcBus));
        }
        foreach (var generator in Generators)
            Row("dcGenerators").Add("index", generator.Row).Add("dcBus", generator.DcBus).Add("pMw", generator.PMw);

        ResultRow Row(string table) => tables.AddRow(table).Add("grid", Name);
    }
}
