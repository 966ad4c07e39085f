using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace PowerFlow.Reports.Tests;

/// <summary>Reads a report's page back.</summary>
internal sealed class Page(Report report)
{
    public string Html { get; } = report.ToHtml();

    public string Headline => Assert.Single(Texts("<h1>(.*)</h1>"));

    public string[] Captions => Texts("<figcaption>(.*)</figcaption>");

    public string[] TableTitles => Texts("<summary>(.*?) <span");

    public XElement[] Diagrams =>
    [
        .. Regex.Matches(Html, "<svg viewBox=\"0 0[^>]*aria-label=\"(The grid|Around).*?</svg>", RegexOptions.Singleline)
            .Select(match => XElement.Parse(match.Value)),
    ];

    public static string[] Tips(XElement diagram, string look) =>
        [.. diagram.Descendants().Where(shape => (string)shape.Attribute("class") == look).Select(TipOf)];

    public static (double X, double Y) PlaceOf(XElement diagram, string tipStart)
    {
        string move = diagram.Elements("g").Single(node => node.Value.StartsWith(tipStart, StringComparison.Ordinal))
            .Attribute("transform").Value;
        double[] place = [.. Regex.Matches(move, @"[\d.]+").Select(match => double.Parse(match.Value, CultureInfo.InvariantCulture))];
        return (place[0], place[1]);
    }

    public string Setting(string name) => Texts($"<dt>{name}</dt><dd>(.*)</dd>")[^1];

    private static string TipOf(XElement shape) => (shape.Element("title") ?? shape.Parent.Element("title")).Value;

    private string[] Texts(string pattern) =>
        [.. Regex.Matches(Html, pattern).Select(match => WebUtility.HtmlDecode(match.Groups[1].Value))];
}
