using System.Collections.Immutable;
using System.Text.Json;
using PowerFlow.Common;
using PowerFlow.Core;
using PowerFlow.Igdt.Reporting;

namespace PowerFlow.Igdt;

/// <summary>The answers of several designs to one absolute target. Immutable.</summary>
public sealed class DesignComparison
{
    internal DesignComparison(Strategy strategy, double targetCost, ImmutableArray<DesignResult> designs) =>
        (Strategy, TargetCost, Designs) = (strategy, targetCost, designs);

    /// <summary>The question that was asked.</summary>
    public Strategy Strategy { get; }

    /// <summary>The target that all share, per hour or over the horizon.</summary>
    public double TargetCost { get; }

    /// <summary>The answers, in the order in which the designs were given.</summary>
    public ImmutableArray<DesignResult> Designs { get; }

    /// <summary>The solved design with the largest risk-averse radius, or the smallest risk-seeking one. Null if none is solved.</summary>
    /// <remarks>Among equal radii, as at the end of the range, the cheapest wins.</remarks>
    public DesignResult? Best =>
        Designs.Where(design => design.Result.IsSolved).MaxBy(design => (Strategy.Sign() * design.Result.Radius, -design.Result.Cost));

    /// <summary>Writes the target, the table "designs" and any table "curves" as properties of an open JSON object.</summary>
    public void WriteJson(Utf8JsonWriter writer) => ResultJson.Write(writer, this);

    /// <summary>The target and the tables as one JSON object on one line.</summary>
    public string ToJson() => JsonText.Of(WriteJson);

    /// <summary>Writes designs.csv, and curves.csv if there are curves, into a folder.</summary>
    /// <exception cref="InputException">A file cannot be written.</exception>
    public void SaveCsv(string folder) => RadiusTables.Of(this).SaveCsv(folder);
}

/// <summary>One design's part of a comparison. Immutable.</summary>
public sealed class DesignResult
{
    internal DesignResult(string name, InfoGapResult result, InfoGapCurve? curve) => (Name, Result, Curve) = (name, result, curve);

    /// <summary>The design's name.</summary>
    public string Name { get; }

    /// <summary>Its answer to the shared target. Its tolerance is relative to its own base cost.</summary>
    public InfoGapResult Result { get; }

    /// <summary>
    /// Its curve, if curves were asked for. Plot the designs against <see cref="InfoGapResult.TargetCost"/>, which they share.
    /// </summary>
    public InfoGapCurve? Curve { get; }
}
