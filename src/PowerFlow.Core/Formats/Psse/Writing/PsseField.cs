using System.Globalization;

namespace PowerFlow.Core.Formats;

/// <summary>A number or a text in a PSS/E record that is being written.</summary>
public readonly record struct PsseField
{
    // RAW has no infinity.
    private const double Unlimited = 99999;

    private readonly string? written;

    private PsseField(string written) => this.written = written;

    /// <inheritdoc cref="FromDouble"/>
    public static implicit operator PsseField(double number) => FromDouble(number);

    /// <inheritdoc cref="FromString"/>
    public static implicit operator PsseField(string? text) => FromString(text);

    /// <summary>A number, at full precision. An infinite one becomes 99999.</summary>
    public static PsseField FromDouble(double number) =>
        new((double.IsInfinity(number) ? Math.CopySign(Unlimited, number) : number + 0.0).ToString(CultureInfo.InvariantCulture));

    /// <summary>A text in quotes, on one line.</summary>
    public static PsseField FromString(string? text)
    {
        text = OneLine(text ?? "");

        // PSS/E knows both kinds of quotes, and no way to write one inside its own kind.
        string quote = text.Contains('\'') && !text.Contains('"') ? "\"" : "'";
        return new(quote + text.Replace(quote, quote + quote, StringComparison.Ordinal) + quote);
    }

    /// <summary>The field as it stands in the file.</summary>
    public override string ToString() => written ?? "";

    internal static string OneLine(string text) => string.Concat(text.ReplaceLineEndings(" ").Select(c => char.IsControl(c) ? ' ' : c));
}
