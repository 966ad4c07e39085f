using System.Collections.Immutable;
using PowerFlow.Core.Grid;

namespace PowerFlow.Core;

/// <summary>
/// A generator's reactive limits at two or more active outputs. The limits are the straight lines through neighbouring points, extended
/// both ways. All of them hold, so a curve with a dent loses what lies beyond the dent's lines.
/// </summary>
public sealed record CapabilityCurve
{
    private readonly ValueList<CapabilityPoint> between;

    /// <summary>The lower of the two outputs, in MW.</summary>
    public required double P1Mw { get; init; }

    /// <summary>The higher of the two outputs, in MW.</summary>
    public required double P2Mw { get; init; }

    /// <summary>The least reactive output at <see cref="P1Mw"/>, in Mvar.</summary>
    public required double Q1MinMvar { get; init; }

    /// <summary>The greatest reactive output at <see cref="P1Mw"/>, in Mvar.</summary>
    public required double Q1MaxMvar { get; init; }

    /// <summary>The least reactive output at <see cref="P2Mw"/>, in Mvar.</summary>
    public required double Q2MinMvar { get; init; }

    /// <summary>The greatest reactive output at <see cref="P2Mw"/>, in Mvar.</summary>
    public required double Q2MaxMvar { get; init; }

    /// <summary>The points between the two, by rising output.</summary>
    public ImmutableArray<CapabilityPoint> Between { get => between.Items; init => between = new(value); }

    /// <summary>Each pair of neighbouring points.</summary>
    internal IEnumerable<(CapabilityPoint From, CapabilityPoint To)> Segments
    {
        get
        {
            CapabilityPoint[] all =
            [
                new() { PMw = P1Mw, QMinMvar = Q1MinMvar, QMaxMvar = Q1MaxMvar },
                .. Between,
                new() { PMw = P2Mw, QMinMvar = Q2MinMvar, QMaxMvar = Q2MaxMvar },
            ];
            return all.Zip(all.Skip(1));
        }
    }

    internal bool Rises => Segments.All(segment => segment.From.PMw < segment.To.PMw);

    /// <param name="points">Two or more, by rising output.</param>
    internal static CapabilityCurve Through(CapabilityPoint[] points) => new()
    {
        P1Mw = points[0].PMw,
        Q1MinMvar = points[0].QMinMvar,
        Q1MaxMvar = points[0].QMaxMvar,
        Between = [.. points[1..^1]],
        P2Mw = points[^1].PMw,
        Q2MinMvar = points[^1].QMinMvar,
        Q2MaxMvar = points[^1].QMaxMvar,
    };

    /// <summary>The limits in Mvar at an output in MW, within some fixed ones.</summary>
    internal (double Min, double Max) RangeAt(double mw, double min = double.NegativeInfinity, double max = double.PositiveInfinity)
    {
        foreach (var (from, to) in Rises ? Segments : [])
        {
            double along = (mw - from.PMw) / (to.PMw - from.PMw);
            min = Math.Max(min, double.Lerp(from.QMinMvar, to.QMinMvar, along));
            max = Math.Min(max, double.Lerp(from.QMaxMvar, to.QMaxMvar, along));
        }
        return (min, max);
    }
}
