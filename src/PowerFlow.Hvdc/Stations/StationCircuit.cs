using System.Numerics;
using PowerFlow.Core.Modeling;

namespace PowerFlow.Hvdc.Stations;

/// <summary>
/// The AC side of a station: bus and compensator, transformer, filter, reactor, terminal. An absent part merges its nodes.
/// </summary>
internal sealed class StationCircuit
{
    // At zero voltage a node's balances hold whatever the current, so an inner node needs limits even where the data gives it none.
    private const double FilterMargin = 1.2;

    /// <summary>Connects a converter that takes <paramref name="p"/> straight from its bus.</summary>
    public StationCircuit(OperatingPoint point, Converter station, Expr p)
    {
        Bus = Terminal = BusOf(point, station);
        (BusP, BusQ) = (p, 0);
        point.Inject(Bus, -p, 0);
    }

    /// <summary>Connects a converter that takes <paramref name="p"/> and <paramref name="q"/> at its terminal.</summary>
    public StationCircuit(OperatingPoint point, Converter station, string element, Expr p, Expr q, Expr compensator)
    {
        Bus = BusOf(point, station);
        (BusP, BusQ) = (p, q);
        var filterNode = station.Transformer is null
            ? Bus
            : point.AddNode($"{element} filter", station.VMinPu / FilterMargin, station.VMaxPu * FilterMargin, Bus);
        Terminal = station.Reactor is null ? filterNode : point.AddNode($"{element} terminal", 0, double.PositiveInfinity, Bus);
        point.LimitVoltage(Terminal, station.VMinPu, station.VMaxPu);
        if (station.Reactor is { } reactor)
            (BusP, BusQ) = Join(point, filterNode, Terminal, reactor, 1);
        Filter = station.FilterMvar / point.BaseMva * filterNode.VmSquared;
        point.Inject(filterNode, 0, Filter);
        BusQ -= Filter;
        if (station.Transformer is { } transformer)
            (BusP, BusQ) = Join(point, Bus, filterNode, transformer, station.TransformerRatio);
        point.Inject(Bus, 0, compensator);
        BusQ -= compensator;
        point.Inject(Terminal, -p, -q);
    }

    /// <summary>The AC bus or hub.</summary>
    public AcNode Bus { get; }

    public AcNode Terminal { get; }

    /// <summary>The active power from the bus into the station.</summary>
    public Expr BusP { get; }

    /// <summary>The reactive power from the bus into the station.</summary>
    public Expr BusQ { get; }

    /// <summary>The reactive power that the filter injects.</summary>
    public Expr Filter { get; } = 0;

    private static AcNode BusOf(OperatingPoint point, Converter station) =>
        station.Hub is { } hub ? point.NodeOf(hub) : point.Bus(station.AcBus!.Value);

    private static (Expr P, Expr Q) Join(OperatingPoint point, AcNode from, AcNode to, SeriesImpedance impedance, double ratio)
    {
        var flow = point.AddBranch(from, to, new Complex(impedance.ResistancePu, impedance.ReactancePu), ratio);
        return (flow.PFrom, flow.QFrom);
    }
}
