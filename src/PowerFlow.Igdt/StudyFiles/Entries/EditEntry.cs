using System.Text.Json;
using PowerFlow.Core;
using PowerFlow.Igdt.Json;

namespace PowerFlow.Igdt.StudyFiles.Entries;

/// <summary>One change to the case: an element with the fields to set, or a new element.</summary>
internal sealed record EditEntry
{
    /// <summary>The number, name or id of the bus to change.</summary>
    public Reference? Bus { get; init; }

    /// <summary>The row, name or id of the branch to change.</summary>
    public Reference? Branch { get; init; }

    /// <summary>The row, name or id of the generator to change.</summary>
    public Reference? Generator { get; init; }

    /// <summary>The row of the transfer to change.</summary>
    public Reference? Transfer { get; init; }

    /// <summary>The element's fields that change, with their new values.</summary>
    public JsonElement? Set { get; init; }

    /// <summary>A new bus.</summary>
    public Bus? AddBus { get; init; }

    /// <summary>A new branch, in the next row.</summary>
    public Branch? AddBranch { get; init; }

    /// <summary>A new generator, in the next row.</summary>
    public Generator? AddGenerator { get; init; }

    /// <summary>A new transfer, in the next row.</summary>
    public Transfer? AddTransfer { get; init; }

    /// <returns>Null after a problem has been reported.</returns>
    public Network? ApplyTo(Network network, JsonPlace place)
    {
        if (place.OneOf("bus", "branch", "generator", "transfer", "addBus", "addBranch", "addGenerator", "addTransfer") is not { } given)
            return null;
        ElementKind? kind = Bus is not null ? ElementKind.Bus : Branch is not null ? ElementKind.Branch
            : Generator is not null ? ElementKind.Generator : Transfer is not null ? ElementKind.Transfer : null;
        if (kind is null)
            return Set is null ? given.Try(() => Add(network)) : Refuse(place, "a new element takes its fields itself, without 'set'");
        if (place["set"] is not { } fields)
            return Refuse(place, "the field 'set' is missing");
        return new ElementFinder(network).Find(given, kind.Value) is not { Number: var number } ? null : fields.Try(() => kind switch
        {
            ElementKind.Bus => network.WithBus(number, bus => Section.Override(bus with { }, fields)),
            ElementKind.Branch => network.WithBranch(number, branch => Section.Override(branch with { }, fields)),
            ElementKind.Generator => network.WithGenerator(number, generator => Section.Override(generator with { }, fields)),
            _ => network.WithTransfer(number, transfer => Section.Override(transfer with { }, fields)),
        });
    }

    private Network Add(Network network) =>
        AddBus is not null ? network.AddBus(AddBus)
        : AddBranch is not null ? network.AddBranch(AddBranch)
        : AddGenerator is not null ? network.AddGenerator(AddGenerator)
        : network.AddTransfer(AddTransfer ?? throw new InputException("edit", "it is null"));

    private static Network? Refuse(JsonPlace place, string problem)
    {
        place.Report(problem);
        return null;
    }
}
