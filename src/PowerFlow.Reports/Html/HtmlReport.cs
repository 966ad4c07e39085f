using System.Text;
using PowerFlow.Common;
using PowerFlow.Reports.Presentation;
using static PowerFlow.Reports.Html.Markup;

namespace PowerFlow.Reports.Html;

/// <summary>One self-contained page: the answer, what is wrong, what was studied, pictures, tables and warnings.</summary>
internal sealed class HtmlReport
{
    // Longer tables start folded, and keep only their most telling rows.
    private const int RowsUnfolded = 25, MostRows = 500;

    private readonly StringBuilder page = new();
    private int plots;

    public static string Write(Contents contents, IEnumerable<Picture> pictures)
    {
        var report = new HtmlReport();
        ReportSummary summary = contents.Summary;
        report.Open(contents);
        foreach (ReportTable table in summary.Problems.Where(table => table.RowCount > 0))
            report.Details(table, " open class=\"problem\"");
        report.Pairs("facts", summary.Facts);
        report.Add("<details open><summary>What was studied</summary>");
        report.Pairs("setup", contents.Setup);
        report.Add("</details>");

        Picture[] all = [.. pictures.Where(picture => picture.HasData)];
        int leading = all.TakeWhile(picture => picture is not Diagram).Count();
        var shown = all.ToLookup(picture => picture is Diagram);
        report.Figures(Filled([.. shown[false].Take(leading)]), []);
        report.Diagrams([.. shown[true].Cast<Diagram>()]);
        report.Figures(Filled([.. shown[false].Skip(leading)]), []);
        foreach (ReportTable table in summary.Tables.Concat(summary.Appendix).Where(table => table.RowCount > 0))
            report.Details(table, table.RowCount <= RowsUnfolded ? " open" : "");
        report.Warnings(contents.Warnings);
        report.Add("</main></body></html>");
        return report.page.ToString();
    }

    /// <summary>Narrow pictures go in pairs. One that is left over takes the whole row.</summary>
    private static IEnumerable<Picture> Filled(Picture[] pictures)
    {
        int odd = pictures.Count(picture => !picture.IsWide) % 2 == 1 ? Array.FindLastIndex(pictures, picture => !picture.IsWide) : -1;
        return pictures.Select((picture, k) => k == odd ? picture with { IsWide = true } : picture);
    }

    private static string Styles()
    {
        using var reader = new StreamReader(typeof(HtmlReport).Assembly.GetManifestResourceStream("report.css")!);
        return reader.ReadToEnd();
    }

    private static string Legend(Chart chart)
    {
        Trace[] named = [.. chart.Traces.Where(trace => trace.Name.Length > 0 && trace.Points.Count > 0).DistinctBy(trace => trace.Name)];
        return named.Length < 2 ? "" : "<ul class=\"legend\">" + string.Concat(named.Select(trace =>
            $"<li><i class=\"{trace.Style}\" style=\"color:{Palette.Of(trace.Colour)}\"></i>{Escape(trace.Name)}</li>")) + "</ul>";
    }

    private void Add(string html) => page.Append(html).Append('\n');

    private void Open(Contents contents)
    {
        Add($"""
            <!DOCTYPE html>
            <html lang="en"><head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <title>{Escape(contents.Title)}</title>
            <style>{Styles()}</style>
            </head><body><main class="{Prose.Hyphenated(contents.Verdict)}">
            <p class="source"><b class="verdict">{contents.Verdict.Name()}</b>{Escape(contents.Title)}</p>
            <h1>{Escape(contents.Summary.Sentences[0])}</h1>
            """);
        foreach (string sentence in contents.Summary.Sentences.Skip(1))
            Add($"<p>{Escape(sentence)}</p>");
        if (contents.Warnings.Count > 0)
            Add($"<p class=\"alert\"><a href=\"#warnings\">{Wording.Count(contents.Warnings.Count, "warning")}</a> below.</p>");
    }

    private void Pairs(string look, IEnumerable<(string Name, string Value)> pairs)
    {
        Add($"<dl class=\"{look}\">");
        foreach (var (name, value) in pairs)
            Add($"<div><dt>{Escape(name)}</dt><dd>{Escape(value)}</dd></div>");
        Add("</dl>");
    }

    /// <summary>All diagrams share one legend, and one choice of what buses are coloured by. The style sheet acts on that choice.</summary>
    private void Diagrams(IReadOnlyList<Diagram> diagrams)
    {
        if (diagrams.Count == 0)
            return;
        BusShades[] shades = BusShades.Of([.. diagrams.SelectMany(diagram => diagram.Nodes)]);
        Add("<section class=\"diagrams\">");
        Figures(diagrams, shades);
        Add("<div class=\"key\"><ul class=\"legend\">");
        foreach (string item in SvgDiagram.Legend(diagrams))
            Add(item);
        Add("</ul><ul class=\"legend\">");
        foreach (var (k, shade) in shades.Index())
        {
            string choice = shades.Length > 1 ? $"<input type=\"radio\" name=\"shade\" id=\"shade{k}\"{(k == 0 ? " checked" : "")}>" : "";
            Add($"<li><label>{choice}Buses by {shade.Name}: {shade.Scale()}</label></li>");
        }
        Add("<li class=\"note\">Arrows show the flow of active power. Point at anything for its figures.</li></ul></div></section>");
    }

    private void Figures(IEnumerable<Picture> pictures, BusShades[] shades)
    {
        Add("<div class=\"figures\">");
        foreach (Picture picture in pictures)
        {
            Add($"<figure{(picture.IsWide ? " class=\"wide\"" : "")}><figcaption>{Escape(picture.Title)}</figcaption>");
            Add(picture switch
            {
                Chart chart => SvgPlot.Draw(chart, $"plot{plots++}") + Legend(chart),
                BarList bars => HtmlBars.Draw(bars),
                _ => new SvgDiagram((Diagram)picture, shades).Draw(),
            });
            Add(picture.Note is null ? "</figure>" : $"<p class=\"note\">{Escape(picture.Note)}</p></figure>");
        }
        Add("</div>");
    }

    private void Details(ReportTable table, string attributes)
    {
        TableExcerpt excerpt = table.Take(MostRows);
        string note = excerpt.Note ?? Wording.Count(table.RowCount, "row");
        Add($"<details{attributes}><summary>{Escape(table.Title)} <span class=\"note\">{Escape(note)}</span></summary>");
        Add("<div class=\"scroll\"><table><thead><tr>");
        foreach (ColumnHeading heading in excerpt.Headings)
            Add($"<th{Alignment(heading)}>{Escape(heading.Name)}<small>{Escape(heading.Unit)}</small></th>");
        Add("</tr></thead><tbody>");
        foreach (string[] row in excerpt.Rows)
            Add($"<tr>{string.Concat(row.Zip(excerpt.Headings, (cell, heading) => $"<td{Alignment(heading)}>{Escape(cell)}</td>"))}</tr>");
        Add("</tbody></table></div></details>");

        static string Alignment(ColumnHeading heading) => heading.IsNumber ? "" : " class=\"text\"";
    }

    private void Warnings(IReadOnlyList<string> warnings)
    {
        if (warnings.Count == 0)
            return;
        Add("<details open id=\"warnings\"><summary>Warnings</summary><div class=\"scroll\"><ul>");
        foreach (string warning in warnings)
            Add($"<li>{Escape(warning)}</li>");
        Add("</ul></div></details>");
    }
}
