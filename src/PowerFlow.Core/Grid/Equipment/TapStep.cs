namespace PowerFlow.Core;

/// <summary>One position of a <see cref="TransformerTap"/>.</summary>
/// <remarks>
/// The branch holds its values at the present setting, so only the ratios of these factors count: a move from one row to another
/// multiplies the branch's value by the new factor over the old.
/// </remarks>
public sealed record TapStep
{
    /// <summary>The branch's ratio here or, for a phase tap changer, its shift in degrees.</summary>
    public required double Setting { get; init; }

    /// <summary>The factor on the series resistance.</summary>
    public double RFactor { get; init; } = 1;

    /// <summary>The factor on the series reactance.</summary>
    public double XFactor { get; init; } = 1;

    /// <summary>The factor on <see cref="Branch.BPu"/>.</summary>
    public double BFactor { get; init; } = 1;

    /// <summary>The factor on the ratio, for a phase tap changer that alters it too.</summary>
    public double RatioFactor { get; init; } = 1;
}
