using System.Collections.Immutable;
using System.Text.Json.Serialization;
using PowerFlow.Core;

namespace PowerFlow.Igdt;

/// <summary>
/// The answer for one window, in the few figures of one row. Costs are totals over the window; a figure that it lacks is null.
/// </summary>
public sealed record WindowResult
{
    /// <summary>Its 1-based place among all the windows of the horizon.</summary>
    [JsonRequired]
    public int Number { get; init; }

    /// <summary>Its first time, such as "2030-07-15T00:00". Without series, its first period's label or number.</summary>
    [JsonRequired]
    public string From { get; init; } = "";

    /// <summary>How long after the start of the horizon it begins, in hours.</summary>
    public double StartHours { get; init; }

    /// <summary>Its length, in hours.</summary>
    public double Hours { get; init; }

    /// <summary>How it ended, or null if its input was refused. The <see cref="Message"/> then says why.</summary>
    public SolveStatus? Status { get; init; }

    /// <summary>Whether its status is <see cref="SolveStatus.Solved"/>.</summary>
    [JsonIgnore]
    public bool IsSolved => Status == SolveStatus.Solved;

    /// <summary>Whether it is solved and survives every outage of the study.</summary>
    public bool IsSecure { get; init; }

    /// <summary>The answer in words.</summary>
    [JsonRequired]
    public string Message { get; init; } = "";

    /// <summary>The question that was asked, or null for the least cost.</summary>
    public Strategy? Strategy { get; init; }

    /// <summary>The target's distance from the base cost, as a fraction of it.</summary>
    public double? Tolerance { get; init; }

    /// <summary>The least cost at the forecast.</summary>
    public double? BaseCost { get; init; }

    /// <summary>The cost of the dispatch: at the radius, if there is one.</summary>
    public double? Cost { get; init; }

    /// <summary>The radius, if it is solved.</summary>
    public double? Radius { get; init; }

    /// <summary>No dispatch at the forecast costs less, if a bound was asked for.</summary>
    public double? LowerBound { get; init; }

    /// <summary>The best that the radius can be, if a bound was asked for.</summary>
    public double? RadiusBound { get; init; }

    /// <summary>Whether a verdict of infeasible or unreachable is proven, if a bound was asked for.</summary>
    public bool? IsProven { get; init; }

    /// <summary>What stops the radius.</summary>
    public RadiusLimit? LimitedBy { get; init; }

    /// <summary>The radius of the other strategy at the same tolerance, if that was asked for.</summary>
    public double? OtherRadius { get; init; }

    /// <summary>Whether a test by sampling found the promise kept, if one was asked for.</summary>
    public bool? GuaranteeHolds { get; init; }

    /// <summary>The estimated chance of meeting the target, if that was asked for.</summary>
    public double? Probability { get; init; }

    /// <summary>The energy that is shed at the forecast, in MWh, if any may be.</summary>
    public double? BaseShedMwh { get; init; }

    /// <summary>The energy that the dispatch sheds, in MWh, if any may be.</summary>
    public double? ShedMwh { get; init; }

    /// <summary>The remarks of the network's reader and of this window's study.</summary>
    [JsonRequired]
    public ImmutableArray<string> Warnings { get; init; } = [];

    /// <summary>The solver's iterations.</summary>
    public int Iterations { get; init; }

    /// <summary>The time that it took, in seconds.</summary>
    public double SolveSeconds { get; init; }

    /// <summary>The figures of a least-cost dispatch. A <see cref="WindowRun"/> adds the window's number and times.</summary>
    public static WindowResult Of(OpfResult result)
    {
        ArgumentNullException.ThrowIfNull(result);
        double? cost = result.IsSolved ? result.Cost : null;
        double? shedMwh = result.IsSolved && result.Study.ValueOfLostLoadPerMwh is not null ? result.ShedMwh : null;
        return new()
        {
            Status = result.Status,
            IsSecure = result.IsSecure,
            Message = result.ToString(),
            BaseCost = cost,
            Cost = cost,
            LowerBound = double.IsFinite(result.LowerBound) ? result.LowerBound : null,
            IsProven = result is { Status: SolveStatus.Infeasible, Bound: not null } ? result.IsProven : null,
            BaseShedMwh = shedMwh,
            ShedMwh = shedMwh,
            Warnings = result.Warnings,
            Iterations = result.Iterations,
            SolveSeconds = result.SolveTime.TotalSeconds,
        };
    }

    /// <summary>The figures of an info-gap answer. A <see cref="WindowRun"/> adds the window's number and times.</summary>
    public static WindowResult Of(InfoGapResult result)
    {
        ArgumentNullException.ThrowIfNull(result);
        var dispatch = result.IsSolved ? Of(result.Dispatch) : null;
        return Of(result.Base) with
        {
            Status = result.Status,
            IsSecure = result.IsSolved && result.IsSecure,
            Message = result.Message,
            Strategy = result.Strategy,
            Tolerance = double.IsFinite(result.Tolerance) ? result.Tolerance : null,
            Cost = dispatch?.Cost,
            Radius = result.IsSolved && double.IsFinite(result.Radius) ? result.Radius : null,
            RadiusBound = double.IsFinite(result.RadiusBound) ? result.RadiusBound : null,
            IsProven = result is { Status: SolveStatus.Infeasible or SolveStatus.Unreachable, Finding.Proof: not null }
                ? result.IsProven
                : null,
            LimitedBy = result.LimitedBy,
            ShedMwh = dispatch?.ShedMwh,
            Warnings = [.. result.Dispatch.Warnings.Union(result.Base.Warnings)],
            Iterations = result.Iterations,
            SolveSeconds = result.SolveTime.TotalSeconds,
        };
    }
}
