using System.Net;
using System.Text;
using PowerFlow.Common;
using PowerFlow.Reports.Presentation;

namespace PowerFlow.Reports.Html;

/// <summary>One self-contained page: the answer, pictures, tables and warnings. It has no scripts and fetches nothing.</summary>
internal sealed class HtmlReport
{
    // Longer tables start folded, and keep only their most telling rows.
    private const int RowsUnfolded = 25, MostRows = 500;

    private readonly StringBuilder page = new();

    public static string Write(string title, ReportSummary summary, bool solved, IEnumerable<Chart> charts, IReadOnlyList<string> warnings)
    {
        var report = new HtmlReport();
        report.Open(title, summary, solved);
        if (warnings.Count > 0)
            report.Add($"<p class=\"alert\"><a href=\"#warnings\">{Wording.Count(warnings.Count, "warning")}</a> below.</p>");
        report.Figures([.. charts.Where(chart => chart.HasData)]);
        foreach (ReportTable table in summary.Tables.Concat(summary.Appendix).Where(table => table.RowCount > 0))
            report.Details(table);
        report.Warnings(warnings);
        report.Add("</main></body></html>");
        return report.page.ToString();
    }

    private static string Escape(string text) => WebUtility.HtmlEncode(Wording.Printable(text));

    private static string Styles()
    {
        using var reader = new StreamReader(typeof(HtmlReport).Assembly.GetManifestResourceStream("report.css")!);
        return reader.ReadToEnd();
    }

    private void Add(string html) => page.Append(html).Append('\n');

    private void Open(string title, ReportSummary summary, bool solved)
    {
        Add($"""
            <!DOCTYPE html>
            <html lang="en"><head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <title>{Escape(title)}</title>
            <style>{Styles()}</style>
            </head><body><main>
            <h1 class="{(solved ? "solved" : "unsolved")}">{Escape(summary.Sentences[0])}</h1>
            <p class="source">{Escape(title)}</p>
            """);
        foreach (string sentence in summary.Sentences.Skip(1))
            Add($"<p>{Escape(sentence)}</p>");
        Add("<dl>");
        foreach (var (name, value) in summary.Facts)
            Add($"<div><dt>{Escape(name)}</dt><dd>{Escape(value)}</dd></div>");
        Add("</dl>");
    }

    private void Figures(IReadOnlyList<Chart> charts)
    {
        Add("<div class=\"figures\">");
        foreach (var (index, chart) in charts.Index())
        {
            Add($"<figure><figcaption>{Escape(chart.Title)}</figcaption>");
            Add(SvgPlot.Draw(chart, $"plot{index}"));
            Add("<ul class=\"legend\">");
            bool needsLegend = chart.Traces.Count > 1;
            foreach (Trace trace in chart.Traces.Where(trace => needsLegend && trace.Points.Count > 0).DistinctBy(trace => trace.Name))
                Add($"<li><i class=\"{trace.Style}\" style=\"color:{SvgPlot.ColourOf(trace)}\"></i>{Escape(trace.Name)}</li>");
            Add(chart.Note is null ? "</ul></figure>" : $"</ul><p class=\"note\">{Escape(chart.Note)}</p></figure>");
        }
        Add("</div>");
    }

    private void Details(ReportTable table)
    {
        TableExcerpt excerpt = table.Take(MostRows);
        string note = excerpt.Note is null ? Wording.Count(table.RowCount, "row") : $"{excerpt.Note}; --csv writes every row";
        Add(table.RowCount <= RowsUnfolded ? "<details open>" : "<details>");
        Add($"<summary>{Escape(table.Title)} <span class=\"note\">{Escape(note)}</span></summary><div class=\"scroll\"><table><thead><tr>");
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
