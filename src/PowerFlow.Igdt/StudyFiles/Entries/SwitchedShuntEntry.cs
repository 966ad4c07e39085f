using System.ComponentModel.DataAnnotations;
using PowerFlow.Core;
using PowerFlow.Igdt.Json;
using static System.FormattableString;

namespace PowerFlow.Igdt.StudyFiles.Entries;

/// <summary>A shunt whose susceptance is a decision, beside those that its bus has.</summary>
internal sealed record SwitchedShuntEntry
{
    /// <summary>The number, name or id of the bus.</summary>
    public required Reference Bus { get; init; }

    /// <summary>Its name in results.</summary>
    public string? Name { get; init; }

    /// <summary>The least that it injects at 1 p.u., in Mvar: negative for a reactor.</summary>
    public required double MinMvar { get; init; }

    /// <summary>The most that it injects at 1 p.u., in Mvar.</summary>
    public required double MaxMvar { get; init; }

    /// <summary>The number of even steps in the range, ends included; by default it is continuous.</summary>
    [Range(2, 9999)]
    public int? Positions { get; init; }

    /// <returns>Null after a problem has been reported.</returns>
    public Network? ApplyTo(Network network, JsonPlace place)
    {
        if (MinMvar > MaxMvar)
            place.Report(Invariant($"the range is crossed: minMvar, {MinMvar}, is above maxMvar, {MaxMvar}"));
        if (new ElementFinder(network).Find(place["bus"], ElementKind.Bus) is not { Number: var id } || MinMvar > MaxMvar)
            return null;
        var shunt = new Shunt { Name = Name, Kind = ShuntKind.Switched, MinMvar = MinMvar, MaxMvar = MaxMvar, Positions = Positions };
        return place.Try(() => network.WithBus(id, bus => bus.AddShunt(shunt with { IsDecision = true })), problem => problem.Message);
    }
}
