using System.ComponentModel.DataAnnotations;
using PowerFlow.Core;
using PowerFlow.Hvdc;
using PowerFlow.Igdt.Json;

namespace PowerFlow.Igdt.StudyFiles.Entries;

/// <summary>The fields that describe the grid, which are those that a variant may replace.</summary>
internal abstract record EquipmentEntry : Section
{
    private const int MostDevices = 10_000;

    /// <summary>The path of a case file, relative to this file.</summary>
    public string? Case { get; init; }

    /// <summary>Multiplies every load, active and reactive.</summary>
    [Range(0, double.MaxValue)]
    public double? LoadScale { get; init; }

    /// <summary>Changes to the case's elements, and new ones, in this order.</summary>
    [Longest(MostDevices)]
    public List<EditEntry>? Edits { get; init; }

    /// <summary>Costs for the case's generators. The narrowest entry wins: a generator, a bus, a fuel, then the rest.</summary>
    public List<CostEntry>? GeneratorCosts { get; init; }

    /// <summary>Transformers whose ratio or phase shift is a decision.</summary>
    public List<TransformerEntry>? Transformers { get; init; }

    /// <summary>New shunts whose susceptance is a decision.</summary>
    [Longest(MostDevices)]
    public List<SwitchedShuntEntry>? SwitchedShunts { get; init; }

    /// <summary>Markets that sell or buy at a price.</summary>
    [Longest(MostDevices)]
    public List<Pool>? Pools { get; init; }

    /// <summary>Batteries and other stores of energy.</summary>
    [Longest(MostDevices)]
    public List<Storage>? Storage { get; init; }

    /// <summary>Offshore AC nodes, which farms and converters name.</summary>
    [Longest(MostDevices)]
    public List<HubEntry>? Hubs { get; init; }

    /// <summary>DC grids with their converters.</summary>
    [Longest(MostDevices)]
    public List<DcGrid>? DcGrids { get; init; }

    /// <summary>Wind farms with their links.</summary>
    [Longest(MostDevices)]
    public List<FarmEntry>? WindFarms { get; init; }

    /// <summary>How far each kind of input moves for one unit of radius.</summary>
    public Uncertainty? Uncertainty { get; init; }

    /// <summary>The AC grid itself, in place of a case file.</summary>
    public GridEntry? Grid { get; init; }
}
