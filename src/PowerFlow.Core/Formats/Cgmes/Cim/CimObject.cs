using System.Text.Json;
using PowerFlow.Common;

namespace PowerFlow.Core.Formats.Cgmes.Cim;

/// <summary>One object of a model, merged from all the files that speak of it.</summary>
internal sealed class CimObject(string id)
{
    private CimValue[] values = [];

    /// <summary>Its mRID: the RDF id without '#', '_' or 'urn:uuid:'.</summary>
    public string Id => id;

    /// <summary>Its class, or null while it has only been referred to.</summary>
    public string? Class { get; private set; }

    /// <summary>The file that defines it, or until then the first that mentions it.</summary>
    public CimFile? File { get; set; }

    public int Line { get; set; }

    /// <summary>The SSH file that gives its state.</summary>
    public CimFile? StateFile { get; set; }

    public int ValueCount => values.Length;

    public string? Name => Text(Field.Name);

    public string Place => Places.Line(File!.Name, Line) + $", {this}";

    public void Define(string className, CimFile file, int line) => (Class, File, Line) = (className, file, line);

    public void Add(ReadOnlySpan<CimValue> more) => values = [.. values, .. more];

    /// <summary>A finite number, or 1 and 0 for true and false.</summary>
    /// <exception cref="InputException">It is something else.</exception>
    public double? Number(Field field) => Find(field) switch
    {
        null => null,
        { Other: null, Number: var number } => number,
        { Other: var other } => throw Fault($"its {NameOf(field)} is {Places.Quote(other.ToString())}, not a number"),
    };

    public double Required(Field field) => Number(field) ?? throw Fault($"it has no {NameOf(field)}");

    /// <summary>A number for which exporters write 0 where they know none.</summary>
    public double? Positive(Field field) => Number(field) is > 0 and var number ? number : null;

    public bool? Flag(Field field) => Number(field) is { } number ? number != 0 : null;

    /// <summary>Text, or the last word of an enumeration's URI.</summary>
    public string? Text(Field field) => Find(field)?.Other as string;

    public bool Is(Field field, string word) => word.Equals(Text(field), StringComparison.OrdinalIgnoreCase);

    /// <exception cref="InputException">No file defines what it refers to.</exception>
    public CimObject? Link(Field field) => Target(field) is { Class: null } missing
        ? throw Fault($"its {field} {Places.Quote(missing.Id)} is defined in none of the files; is the boundary set or a profile missing?")
        : Target(field);

    public CimObject RequiredLink(Field field) => Link(field) ?? throw Fault($"it has no {field}");

    /// <summary>What it refers to, defined or not.</summary>
    public CimObject? Target(Field field) => Find(field)?.Other as CimObject;

    public InputException Fault(string message) => new(Place, message);

    public override string ToString() => $"{Class ?? "object"} {Places.Quote(Name ?? Id)}";

    private static string NameOf(Field field) => JsonNamingPolicy.CamelCase.ConvertName(field.ToString());

    private CimValue? Find(Field field)
    {
        for (int k = values.Length - 1; k >= 0; k--)
        {
            if (values[k].Field == field)
                return values[k];
        }
        return null;
    }
}

/// <summary>A property's value: a number, or else text or another object.</summary>
internal readonly record struct CimValue(Field Field, double Number, object? Other);
