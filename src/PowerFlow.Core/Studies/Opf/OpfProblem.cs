using System.Collections.Immutable;
using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Studies.Opf;

/// <summary>What is to be solved, apart from how. Equal problems have the same answer, so one may reuse the other's findings.</summary>
internal sealed record OpfProblem(Network Network)
{
    public bool IsLinear { get; init; }

    public bool MovesControls { get; init; }

    public ImmutableArray<Period> Periods { get; init; } = [new Period()];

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
}
