using System.Globalization;
using System.Text;

namespace PowerFlow.Common;

/// <summary>Numbers and names as people read them, the same on every machine.</summary>
internal static class Wording
{
    public static string Number(double value, int decimals)
    {
        if (!double.IsFinite(value))
            return double.IsNaN(value) ? "" : value > 0 ? "inf" : "-inf";

        // Adding zero turns a rounded "-0.0" into "0.0".
        return (Math.Round(value, decimals) + 0.0).ToString($"N{decimals}", CultureInfo.InvariantCulture);
    }

    /// <summary>Four significant digits, for quantities whose size is not known beforehand.</summary>
    public static string Significant(double value) => Math.Abs(value) is > 0 and < 1e-6
        ? value.ToString("0.###e0", CultureInfo.InvariantCulture)
        : Number(value, double.IsNormal(value) ? Math.Max(0, 3 - (int)Math.Floor(Math.Log10(Math.Abs(value)))) : 0);

    public static string Percent(double fraction) => Percentage(fraction, Math.Abs(fraction) < 0.01 ? 3 : 1);

    /// <summary>A percentage that the user gave, such as a tolerance, with the digits that it needs.</summary>
    public static string GivenPercent(double fraction) => Percentage(fraction, 3);

    /// <summary>A figure that the user gave, with the digits that it needs.</summary>
    public static string Given(double value) => value.ToString("#,0.###", CultureInfo.InvariantCulture);

    public static string Id(int number) => number.ToString(CultureInfo.InvariantCulture);

    public static string Count(int count, string singular, string? plural = null) =>
        $"{Number(count, 0)} {(count == 1 ? singular : plural ?? singular + "s")}";

    public static string Duration(TimeSpan time) =>
        time.TotalSeconds < 1 ? $"{Number(time.TotalMilliseconds, 0)} ms" : $"{Number(time.TotalSeconds, 2)} s";

    /// <summary>Names come from files, and a control character in one would steer a terminal or be illegal in SVG.</summary>
    public static string Printable(string text) =>
        string.Concat(text.EnumerateRunes().Select(rune => Rune.IsControl(rune) || rune.Value is 0xFFFE or 0xFFFF ? " " : $"{rune}"));

    private static string Percentage(double fraction, int decimals) =>
        (Math.Round(100 * fraction, decimals) + 0.0).ToString(CultureInfo.InvariantCulture) + " %";
}
