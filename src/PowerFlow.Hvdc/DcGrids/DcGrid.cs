using System.Collections.Immutable;
using PowerFlow.Core;
using PowerFlow.Core.Modeling;
using PowerFlow.Hvdc.DcGrids;

namespace PowerFlow.Hvdc;

/// <summary>
/// DC buses, the lines between them and the stations that join them to the AC network: any number of terminals, in any mesh.
/// </summary>
/// <remarks>Its buses need not all be connected: each connected part has its own voltage.</remarks>
public sealed record DcGrid : IDevice
{
    /// <inheritdoc/>
    public required string Name { get; init; }

    /// <summary>1 for a monopolar grid, the default, or 2 for a bipolar one, whose poles share all power equally.</summary>
    public int Poles { get; init; } = 1;

    /// <summary>The DC buses.</summary>
    public ImmutableArray<DcBus> Buses { get; init; } = [];

    /// <summary>The DC lines.</summary>
    public ImmutableArray<DcLine> Lines { get; init; } = [];

    /// <summary>The converter stations.</summary>
    public ImmutableArray<Converter> Converters { get; init; } = [];

    /// <summary>The generators on DC buses.</summary>
    public ImmutableArray<DcGenerator> Generators { get; init; } = [];

    IReadOnlyList<int> IDevice.Buses =>
        Converters.IsDefault ? [] : [.. Converters.Where(c => c is { InService: true }).Select(c => c.AcBus).OfType<int>().Distinct()];

    // Thyristors need a voltage to commutate against, and without a compensator nothing of theirs can set one.
    IReadOnlyList<int> IDevice.SuppliedBuses => Converters.IsDefault
        ? []
        : [.. Converters.Where(c => c is { InService: true, ControlsReactivePower: true }).Select(c => c.AcBus).OfType<int>().Distinct()];

    bool IDevice.IsIndependentOfLoads => true;

    IEnumerable<string> IDevice.Parts => DcOutages.Parts(this);

    string? IDevice.NameOfPart(string part) => Converters.Where((_, k) => DcOutages.ConverterPart(k + 1) == part).FirstOrDefault()?.Name;

    /// <summary>Returns this grid with one more bus, of a nominal voltage in kV, that may vary by 10 % either way.</summary>
    public DcGrid AddBus(int id, double baseKv) => this with { Buses = Buses.Add(new DcBus { Id = id, BaseKv = baseKv }) };

    /// <summary>Returns this grid with one more line, of a resistance in ohms and a rating in MW.</summary>
    public DcGrid AddLine(int fromBus, int toBus, double resistanceOhm, double ratingMw = double.PositiveInfinity) =>
        this with
        {
            Lines = Lines.Add(new DcLine { FromBus = fromBus, ToBus = toBus, ResistanceOhm = resistanceOhm, RatingMw = ratingMw }),
        };

    /// <summary>Returns this grid with one more converter station.</summary>
    public DcGrid AddConverter(Converter converter) => this with { Converters = Converters.Add(converter) };

    /// <summary>Returns this grid with one more generator.</summary>
    public DcGrid AddGenerator(DcGenerator generator) => this with { Generators = Generators.Add(generator) };

    /// <summary>The identity of the converter in a 1-based row, as an <see cref="Outage"/> takes it.</summary>
    public ElementId ConverterId(int row) => ElementId.Device(Name, DcOutages.ConverterPart(row));

    /// <summary>The identity of the line in a 1-based row, as an <see cref="Outage"/> takes it.</summary>
    public ElementId LineId(int row) => ElementId.Device(Name, DcOutages.LinePart(row));

    /// <summary>Whether another grid has the same name and the same elements in the same order.</summary>
    public bool Equals(DcGrid? other) =>
        other is not null && Name == other.Name && Poles == other.Poles
        && Buses.SequenceEqual(other.Buses) && Lines.SequenceEqual(other.Lines)
        && Converters.SequenceEqual(other.Converters) && Generators.SequenceEqual(other.Generators);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Name, Poles);

    IEnumerable<InputProblem> IDevice.Validate(Network network) => DcGridRules.Check(this, network);

    IDevice IDevice.Without(string part) => DcOutages.Without(this, part);

    IDevice IDevice.RemainingIn(Network network) => DcOutages.RemainingIn(this, network);

    DeviceReader IDevice.AddTo(OperatingPoint point) => new DcGridModel(this, point, linkWindMw: null).Read;

    IDevice IDevice.WithSetpoints(IDeviceResult result) => result is DcGridResult state ? DcSetpoints.From(this, state) : this;
}
