using System.Text;
using PowerFlow.Reports.Presentation;
using static PowerFlow.Reports.Html.Markup;

namespace PowerFlow.Reports.Html;

/// <summary>Draws a list of bars as plain HTML, in which long names wrap.</summary>
internal static class HtmlBars
{
    public static string Draw(BarList list)
    {
        bool hasDetails = list.Bars.Any(bar => bar.Detail.Length > 0);
        var html = new StringBuilder("<div class=\"bars\">\n");
        foreach (Bar bar in list.Bars)
        {
            double from = Place(bar.From), to = Place(bar.To);
            html.Append(hasDetails
                    ? $"<div class=\"name\">{Escape(bar.Name)}</div><small>{Escape(bar.Detail)}</small>"
                    : $"<div class=\"short\">{Escape(bar.Name)}</div>")
                .Append("<div class=\"track\" style=\"color:").Append(Palette.Of(bar.Colour)).Append("\">")
                .Append(Mark("i", Math.Min(from, to), $";width:{Length(Math.Abs(to - from))}%"))
                .Append(bar.Limit is { } limit ? Mark("u", Place(limit)) : "").Append(Mark("b", to))
                .Append("</div><div class=\"value\">").Append(Escape(bar.Text)).Append("</div>\n");
        }
        return html.Append("</div>").ToString();

        double Place(double value) => Math.Clamp(100 * (value - list.Least) / (list.Most - list.Least), 0, 100);

        static string Mark(string tag, double left, string more = "") => $"<{tag} style=\"left:{Length(left)}%{more}\"></{tag}>";
    }
}
