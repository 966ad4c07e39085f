using System.Collections.Immutable;
using PowerFlow.Core.Grid;

namespace PowerFlow.Core;

/// <summary>A tap changer: the <see cref="Branch.RatioTap"/> or the <see cref="Branch.PhaseTap"/> of a transformer.</summary>
/// <remarks>
/// Its settings are values of <see cref="Branch.TapRatio"/>, or of <see cref="Branch.ShiftDeg"/> in degrees, whichever winding it is on.
/// The branch holds the present one, which may lie between two positions.
/// </remarks>
public sealed record TransformerTap
{
    private readonly ValueList<TapStep> steps;

    /// <summary>The name, if it has one.</summary>
    public string? Name { get; init; }

    /// <summary>What identifies it in the file that it came from, if anything does.</summary>
    public string? SourceId { get; init; }

    /// <summary>The lowest setting of one without <see cref="Steps"/>.</summary>
    public double Min { get; init; }

    /// <summary>The highest setting of one without <see cref="Steps"/>.</summary>
    public double Max { get; init; }

    /// <summary>The number of even steps from <see cref="Min"/> to <see cref="Max"/>, ends included, or null if continuous.</summary>
    public int? Positions { get; init; }

    /// <summary>A row for each position, where they are uneven or change more than the setting. It replaces the range.</summary>
    public ImmutableArray<TapStep> Steps { get => steps.Items; init => steps = new(value); }

    /// <summary>The number of the first position. The others count up from it.</summary>
    public int FirstPosition { get; init; } = 1;

    /// <summary>What it holds when it moves, if anything.</summary>
    public ControlTarget? Control { get; init; }

    /// <summary>Whether an optimal power flow chooses its setting, with or without a <see cref="Control"/>.</summary>
    public bool IsDecision { get; init; }

    /// <summary>The lowest and the highest setting.</summary>
    public (double Min, double Max) Range() =>
        steps.IsEmpty ? (Min, Max) : (Steps.Min(step => step.Setting), Steps.Max(step => step.Setting));

    /// <summary>The setting at each position, from the first. Empty if it is continuous.</summary>
    public ImmutableArray<double> Settings() =>
        steps.IsEmpty ? EvenSteps.Between(Min, Max, Positions) : [.. Steps.Select(step => step.Setting)];

    /// <summary>The number of the position nearest to a setting, or null if it is continuous.</summary>
    public int? PositionOf(double setting) =>
        Settings() is { IsEmpty: false } all ? FirstPosition + all.Index().MinBy(step => Math.Abs(step.Item - setting)).Index : null;

    /// <summary>What the table says at a setting: a straight line between the rows on either side, and the last row beyond it.</summary>
    internal TapStep StepAt(double setting)
    {
        var below = Steps.Where(step => step.Setting <= setting).MaxBy(step => step.Setting);
        var above = Steps.Where(step => step.Setting >= setting).MinBy(step => step.Setting);
        if (below is null || above is null || below.Setting == above.Setting)
            return (below ?? above ?? new TapStep { Setting = setting }) with { Setting = setting };
        double share = (setting - below.Setting) / (above.Setting - below.Setting);
        return new TapStep
        {
            Setting = setting,
            RFactor = double.Lerp(below.RFactor, above.RFactor, share),
            XFactor = double.Lerp(below.XFactor, above.XFactor, share),
            BFactor = double.Lerp(below.BFactor, above.BFactor, share),
            RatioFactor = double.Lerp(below.RatioFactor, above.RatioFactor, share),
        };
    }
}
