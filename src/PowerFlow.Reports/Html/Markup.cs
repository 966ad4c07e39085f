using System.Globalization;
using System.Net;
using PowerFlow.Common;

namespace PowerFlow.Reports.Html;

/// <summary>How text and numbers enter a page.</summary>
internal static class Markup
{
    public static string Escape(string text) => WebUtility.HtmlEncode(Wording.Printable(text));

    /// <summary>A coordinate, or a percentage of a width.</summary>
    public static string Length(double value) => value.ToString("0.#", CultureInfo.InvariantCulture);

    /// <summary>A name cut to so many letters, never within one.</summary>
    public static string Shortened(string name, int most) =>
        new StringInfo(name) is var letters && letters.LengthInTextElements > most
            ? letters.SubstringByTextElements(0, most - 1) + "…"
            : name;
}
