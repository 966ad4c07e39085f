using System.Collections.Immutable;
using PowerFlow.Core;
using PowerFlow.Core.Modeling;
using static System.FormattableString;

namespace PowerFlow.Igdt;

/// <summary>
/// How strongly the one radius moves each input: an input of weight w strays from its forecast by the fraction w times the radius.
/// A weight of 0 makes an input certain. By default only wind is uncertain.
/// </summary>
public sealed record Uncertainty
{
    /// <summary>The weight of the available wind at every farm that has none of its own. 1 by default.</summary>
    public double Wind { get; init; } = 1;

    /// <summary>The weight of the active and reactive load at every bus whose active load is positive. 0 by default.</summary>
    public double Load { get; init; }

    /// <summary>The weight of every pool's price. 0 by default.</summary>
    public double Price { get; init; }

    /// <summary>The weights of single farms, by name.</summary>
    public ImmutableDictionary<string, double> Farms { get; private init; } = ImmutableDictionary<string, double>.Empty;

    /// <summary>Returns these weights with one farm's own.</summary>
    public Uncertainty WithFarm(string name, double weight) => this with { Farms = Farms.SetItem(name, weight) };

    /// <summary>Whether other weights are the same.</summary>
    public bool Equals(Uncertainty? other) =>
        other is not null && (Wind, Load, Price, Farms.Count).Equals((other.Wind, other.Load, other.Price, other.Farms.Count))
        && Farms.All(other.Farms.Contains);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Wind, Load, Price, Farms.Count);

    internal double WeightOf(InputKind kind, string? device) => kind switch
    {
        InputKind.Wind => Farms.GetValueOrDefault(device ?? "", Wind),
        InputKind.Load => Load,
        _ => Price,
    };

    internal void Check(Network network)
    {
        var farms = Farms.OrderBy(farm => farm.Key, StringComparer.Ordinal).ToList();
        (string Input, double Weight)[] weights =
            [("wind", Wind), ("load", Load), ("price", Price), .. farms.Select(farm => ($"wind farm '{farm.Key}'", farm.Value))];
        InputException.ThrowIfAny(
        [
            .. weights.Where(entry => !(double.IsFinite(entry.Weight) && entry.Weight >= 0))
                .Select(entry => new InputProblem($"weight of {entry.Input}", Invariant($"must be 0 or more, but is {entry.Weight}"))),
            .. farms.Where(farm => !network.Devices.Any(device => device.Name == farm.Key))
                .Select(farm => new InputProblem($"weight of wind farm '{farm.Key}'", "the network has no farm of that name")),
        ]);
    }
}
