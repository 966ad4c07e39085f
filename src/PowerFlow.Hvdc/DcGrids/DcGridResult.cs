using System.Collections.Immutable;

namespace PowerFlow.Hvdc;

/// <summary>The solved state of a DC grid. It lists the elements that are in service.</summary>
public sealed class DcGridResult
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
}
