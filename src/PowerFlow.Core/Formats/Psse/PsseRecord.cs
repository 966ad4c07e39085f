using PowerFlow.Common;
using static System.FormattableString;

namespace PowerFlow.Core.Formats;

/// <summary>One line of a PSS/E record. Fields count from 0. A malformed field is reported with its line and read as its default.</summary>
public sealed class PsseRecord
{
    private readonly List<ReadOnlyMemory<char>> fields;
    private readonly ReadLog log;

    internal PsseRecord(List<ReadOnlyMemory<char>> fields, int line, ReadLog log) => (this.fields, Line, this.log) = (fields, line, log);

    /// <summary>The file and line, for messages.</summary>
    public string Place => log.PlaceOf(Line);

    internal int Line { get; }

    internal int Count => fields.Count;

    internal bool StartsWithQuote { get; init; }

    internal bool EndsSection => !StartsWithQuote && TryNumber(0, out double first) && first == 0;

    internal bool EndsData => !StartsWithQuote && Field(0) is "Q" or "q" && Field(1).IsEmpty;

    /// <summary>A number that has no default: its absence is a problem too, and gives 0.</summary>
    /// <param name="field">Its position.</param>
    /// <param name="name">Its name in the format, for messages.</param>
    public double Number(int field, string name)
    {
        if (Field(field).IsEmpty)
            Fail($"{name} is missing");
        return Number(field, name, 0);
    }

    /// <summary>A number, or the default if the field is empty or absent.</summary>
    public double Number(int field, string name, double fallback)
    {
        if (TryNumber(field, out double value))
            return value;
        if (!Field(field).IsEmpty)
            Fail($"{name} is {Places.Quote(Field(field))}; it must be a finite number");
        return fallback;
    }

    /// <summary>A whole number that has no default: its absence is a problem too, and gives 0.</summary>
    public int WholeNumber(int field, string name) => Whole(Number(field, name), name, 0);

    /// <summary>A whole number, or the default if the field is empty or absent.</summary>
    public int WholeNumber(int field, string name, int fallback) => Whole(Number(field, name, fallback), name, fallback);

    /// <summary>A field's text without quotes and padding. Empty if the field is absent.</summary>
    public string Text(int field) => Field(field).ToString();

    internal ReadOnlySpan<char> Field(int field) => field < fields.Count ? fields[field].Span : [];

    internal bool TryNumber(int field, out double value) => Numbers.TryParse(Field(field), out value) && double.IsFinite(value);

    internal void Fail(string message) => log.Problems.Add(Place, message);

    /// <summary>Drops fields that a later version inserted, so that one layout serves every version.</summary>
    internal PsseRecord Without(int field, int count = 1)
    {
        if (field < fields.Count)
            fields.RemoveRange(field, Math.Min(count, fields.Count - field));
        return this;
    }

    private int Whole(double value, string name, int fallback)
    {
        if (Numbers.IsWhole(value))
            return (int)value;
        Fail(Invariant($"{name} is {value}; it must be a whole number"));
        return fallback;
    }
}
