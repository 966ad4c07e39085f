using System.Collections.Immutable;
using PowerFlow.Common;
using PowerFlow.Core;
using static System.FormattableString;

namespace PowerFlow.Igdt;

/// <summary>
/// How strongly the one radius moves each input: an input of weight w strays from its forecast by the fraction w times the radius.
/// A weight of 0 makes an input certain. By default only wind farms are uncertain, and the plants of a series that has a weight.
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

    /// <summary>The weights of single generators, by name, id or row. They go before the weights of series and fuels.</summary>
    /// <remarks>
    /// Such a generator's forecast is its available power, or else its greatest output. It runs anywhere from zero to what is available,
    /// and has no ramp limit, in the least-cost study too.
    /// </remarks>
    public ImmutableDictionary<string, double> Generators { get; init; } = ImmutableDictionary<string, double>.Empty;

    /// <summary>The same for all generators of a fuel, such as "solar", in any letter case. A series' weight goes first.</summary>
    public ImmutableDictionary<string, double> Fuels { get; init; } = ImmutableDictionary<string, double>.Empty;

    /// <summary>Returns these weights with that of the generator with this name or id. See <see cref="Generators"/>.</summary>
    public Uncertainty WithGenerator(string name, double weight = 1) => this with { Generators = Generators.SetItem(name, weight) };

    /// <summary>Returns these weights with that of the generator in a 1-based row. See <see cref="Generators"/>.</summary>
    public Uncertainty WithGenerator(int row, double weight = 1) => WithGenerator(ElementId.Generator(row).ToString(), weight);

    /// <summary>Returns these weights with that of all generators of a fuel. See <see cref="Fuels"/>.</summary>
    public Uncertainty WithFuel(string fuel, double weight = 1) =>
        this with { Fuels = Fuels.RemoveRange(Fuels.Keys.Where(known => IsSame(known, fuel))).SetItem(fuel, weight) };

    /// <summary>Returns these weights with one farm's own.</summary>
    public Uncertainty WithFarm(string name, double weight) => this with { Farms = Farms.SetItem(name, weight) };

    /// <summary>Whether other weights are the same.</summary>
    public bool Equals(Uncertainty? other) =>
        other is not null && (Wind, Load, Price, Farms.Count).Equals((other.Wind, other.Load, other.Price, other.Farms.Count))
        && (Generators.Count, Fuels.Count) == (other.Generators.Count, other.Fuels.Count)
        && Farms.All(other.Farms.Contains) && Generators.All(other.Generators.Contains) && Fuels.All(other.Fuels.Contains);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Wind, Load, Price, Farms.Count);

    internal IEnumerable<(ElementId Generator, double Weight)> ByName(Network network) =>
        Sorted(Generators).SelectMany(entry => Named(network, entry.Key), (entry, id) => (id, entry.Value));

    internal IEnumerable<(ElementId Generator, double Weight)> ByFuel(Network network) =>
        Sorted(Fuels).SelectMany(entry => Burning(network, entry.Key), (entry, id) => (id, entry.Value)).DistinctBy(entry => entry.id);

    /// <summary>The rows of the generators that these weights make uncertain.</summary>
    internal IEnumerable<int> GeneratorRows(Network network) => ByName(network).Concat(ByFuel(network))
        .DistinctBy(entry => entry.Generator).Where(entry => entry.Weight > 0).Select(entry => entry.Generator.Number);

    internal void Check(Network network)
    {
        var farms = Sorted(Farms).ToList();
        (string Input, double Weight)[] weights =
        [
            ("wind", Wind), ("load", Load), ("price", Price), .. farms.Select(farm => ($"wind farm '{farm.Key}'", farm.Value)),
            .. Sorted(Generators).Concat(Sorted(Fuels)).Select(entry => (Places.Quote(entry.Key), entry.Value)),
        ];
        string[] fuels = [.. network.Generators.Select(unit => unit.Fuel).OfType<string>().Distinct(StringComparer.OrdinalIgnoreCase)];
        InputException.ThrowIfAny(
        [
            .. weights.Where(entry => !(double.IsFinite(entry.Weight) && entry.Weight >= 0))
                .Select(entry => new InputProblem($"weight of {entry.Input}", Invariant($"must be 0 or more, but is {entry.Weight}"))),
            .. farms.Where(farm => !network.Devices.Any(device => device.Name == farm.Key))
                .Select(farm => new InputProblem($"weight of wind farm '{farm.Key}'", "the network has no farm of that name")),
            .. from entry in Sorted(Generators)
               let found = Named(network, entry.Key)
               where found.Length != 1
               select new InputProblem($"weight of {Places.Quote(entry.Key)}", found.IsEmpty
                   ? "no generator has that name, id or row"
                   : $"it could be any of {Prose.Some([.. found.Select(network.Describe)])}"),
            .. Sorted(Fuels).Where(entry => !Burning(network, entry.Key).Any()).Select(entry => new InputProblem(
                $"weight of {Places.Quote(entry.Key)}",
                $"no generator has that fuel; {(fuels.Length == 0 ? "the case names none" : $"the case has {Prose.Series(fuels)}")}")),
        ]);
    }

    private static IEnumerable<KeyValuePair<string, double>> Sorted(ImmutableDictionary<string, double> weights) =>
        weights.OrderBy(entry => entry.Key, StringComparer.Ordinal);

    private static bool IsSame(string? one, string other) => string.Equals(one?.Trim(), other.Trim(), StringComparison.OrdinalIgnoreCase);

    private static ImmutableArray<ElementId> Named(Network network, string text) =>
        network.FindAll(ElementKind.Generator, text) is { IsEmpty: false } found
            ? found
            : [.. network.Elements(ElementKind.Generator).Where(id => IsSame(id.ToString(), text))];

    private static IEnumerable<ElementId> Burning(Network network, string fuel) =>
        network.Elements(ElementKind.Generator).Where(id => IsSame(network.Generator(id.Number).Fuel, fuel));
}
