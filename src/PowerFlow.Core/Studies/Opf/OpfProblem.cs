using System.Collections.Immutable;
using PowerFlow.Core.Modeling;
using PowerFlow.Core.Studies.Horizons;

namespace PowerFlow.Core.Studies.Opf;

/// <summary>What is to be solved, apart from how. Equal problems have the same answer, so one may reuse the other's findings.</summary>
internal sealed record OpfProblem(Network Network)
{
    public bool IsLinear { get; init; }

    public bool MovesControls { get; init; }

    /// <summary>Those of the <see cref="Timetable"/>, if there is one. Setting them drops it.</summary>
    public ImmutableArray<Period> Periods
    {
        get => Timetable?.Periods ?? field;
        init => (field, Timetable) = (value, null);
    } = [new Period()];

    /// <summary>The series from which the periods are made, if any.</summary>
    public Timetable? Timetable { get; init; }

    /// <summary>The rising 1-based rows of the generators whose available power is an input, by name or through a series.</summary>
    public ImmutableArray<int> UncertainGenerators { get; private init; } = [];

    /// <summary>Those of them that were named.</summary>
    public ImmutableArray<int> NamedUncertain { get; private init; } = [];

    /// <summary>Whether the user gave periods, even if only one.</summary>
    public bool IsHorizon { get; init; }

    /// <summary>The horizon of which this is one period that is solved apart, if it is.</summary>
    public OpfProblem? Whole { get; init; }

    /// <summary>The 0-based place in the <see cref="Horizon"/> of the first of the <see cref="Periods"/>.</summary>
    public int FirstPeriod { get; init; }

    /// <summary>All periods, if the user gave any.</summary>
    public IReadOnlyList<Period>? Horizon => IsHorizon ? (Whole ?? this).Periods : null;

    /// <summary>Whether anything may tie one period to another. Whatever does must be listed here, or it is ignored.</summary>
    public bool CouplesPeriods =>
        LimitsRamps || !Couplings.IsEmpty || Network.Devices.Any(device => device is ICouplingDevice);

    public double RampFractionPerHour { get; init; } = double.PositiveInfinity;

    public bool RampsFromCase { get; init; }

    public bool LimitsRamps =>
        double.IsFinite(RampFractionPerHour) || (RampsFromCase && Network.Generators.Any(unit => double.IsFinite(unit.RampMwPerMinute)));

    public double? ValueOfLostLoadPerMwh { get; init; }

    public ImmutableArray<SpinningReserve> Reserves { get; init; } = [];

    public ImmutableArray<Outage> NamedOutages { get; init; } = [];

    public OutageKinds ScreenedKinds { get; init; }

    public bool HasOutages => !NamedOutages.IsEmpty || ScreenedKinds != OutageKinds.None;

    public double RedispatchFraction { get; init; } = 0.1;

    public SecurityMode SecurityMode { get; init; }

    public RatingLevel OutageRating { get; init; }

    public ImmutableArray<Action<OperatingPoint>> Constraints { get; init; } = [];

    public ImmutableArray<Action<OpfModel>> Couplings { get; init; } = [];

    public OpfProblem With(Timetable? timetable, ImmutableArray<int> namedUncertain) => this with
    {
        Timetable = timetable,
        IsHorizon = IsHorizon || timetable is not null,
        NamedUncertain = namedUncertain,
        UncertainGenerators = [.. namedUncertain.Union(timetable?.UncertainGenerators ?? []).Order()],
    };
}
