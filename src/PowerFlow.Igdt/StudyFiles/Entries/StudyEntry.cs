using System.Collections.Immutable;
using System.ComponentModel.DataAnnotations;
using System.Text.Json.Serialization;
using PowerFlow.Core;
using PowerFlow.Igdt.Json;

namespace PowerFlow.Igdt.StudyFiles.Entries;

/// <summary>A PowerSystems study: a grid with its wind farms, horizon, outages and uncertainty.</summary>
internal sealed record StudyEntry : EquipmentEntry
{
    public const int Version = 1;

    /// <summary>The schema by which an editor checks this file.</summary>
    [JsonPropertyName("$schema"), JsonPropertyOrder(-1)]
    public string? Schema { get; init; }

    /// <summary>The version of the format: 1.</summary>
    [JsonPropertyOrder(-1)]
    public int? FormatVersion { get; init; }

    /// <summary>The study's name in reports; by default the case's.</summary>
    [JsonPropertyOrder(-1)]
    public string? Name { get; init; }

    /// <summary>Whose reading of a case's AC/DC tables applies; by default they are read as written.</summary>
    public CaseConventions Conventions { get; init; }

    /// <summary>The encoding of the files that this one names, such as windows-1252; by default UTF-8.</summary>
    public string? Encoding { get; init; }

    /// <summary>The paths of more files, zips or folders of a CGMES case, such as its boundary set.</summary>
    public ImmutableArray<string> MoreFiles { get; init; } = [];

    /// <summary>The hour to read, of a CGMES case that holds several. Without an offset it is UTC.</summary>
    public string? ScenarioTime { get; init; }

    /// <summary>Where a CGMES case's tap positions and shunt sections come from.</summary>
    public CgmesPositions Positions { get; init; }

    /// <summary>Whether to use the linear model, without losses or reactive power.</summary>
    public bool Linear { get; init; }

    /// <summary>Whether the taps and shunts that the case puts under automatic control are decisions.</summary>
    public bool Controls { get; init; }

    /// <summary>The horizon; by default one hour.</summary>
    public List<Period>? Periods { get; init; }

    /// <summary>The path of a CSV file with the periods.</summary>
    public string? Profile { get; init; }

    /// <summary>Load, available power, status and prices over time, in place of periods or a profile.</summary>
    [Longest(1000), JsonPropertyOrder(2)]
    public List<SeriesEntry>? Series { get; init; }

    /// <summary>When the study of the series begins, such as 2030-07-15T00:00; by default as soon as all have begun.</summary>
    public string? From { get; init; }

    /// <summary>How many hours of the series are studied; by default until the first of them ends.</summary>
    [Range(0, double.MaxValue, MinimumIsExclusive = true)]
    public double? Hours { get; init; }

    /// <summary>How far a generator may move between periods, as a fraction of its greatest output per hour.</summary>
    [Range(0, double.MaxValue)]
    public double RampFractionPerHour { get; init; } = double.PositiveInfinity;

    /// <summary>Whether each generator keeps to its own ramp rate between periods in which it runs.</summary>
    public bool RampsFromCase { get; init; }

    /// <summary>The price at which any load may be shed; by default none may be.</summary>
    public double? ValueOfLostLoadPerMwh { get; init; }

    /// <summary>The spinning reserve that every period must hold, by area.</summary>
    public List<SpinningReserve>? Reserves { get; init; }

    /// <summary>The outages that the dispatch must survive.</summary>
    public SecurityEntry? Security { get; init; }

    /// <summary>The settings of the solver.</summary>
    public SolverEntry? Solver { get; init; }

    /// <summary>The settings of evidence by sampling.</summary>
    public SamplingOptions? Sampling { get; init; }

    /// <summary>The distributions of forecast errors.</summary>
    public ForecastErrors? ForecastErrors { get; init; }

    /// <summary>Designs to compare.</summary>
    [Longest(100), JsonPropertyOrder(1)]
    public List<VariantEntry>? Variants { get; init; }
}
