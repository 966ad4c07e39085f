using PowerFlow.Common;
using PowerFlow.Reports;
using Spectre.Console;
using Spectre.Console.Rendering;

namespace PowerFlow.Cli.Terminal;

/// <summary>Prints results for people. It is the only user of Spectre.Console, which a run with <c>--json</c> thus never loads.</summary>
internal static class SummaryPrinter
{
    // A table that is only a little too long reads better whole.
    private const int RowsShown = 10, RowsShownWhole = 15;

    // In a file or a pipe nothing should wrap.
    private const int RedirectedWidth = 1000;

    public static void Print(Streams streams, string file, Report report, bool allRows)
    {
        var summary = report.Summarize();
        var text = new StringWriter();
        var console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(text),
            Ansi = streams.OutputIsTerminal ? AnsiSupport.Detect : AnsiSupport.No,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        console.Profile.Width = streams.OutputIsTerminal && Console.WindowWidth > 0 ? Console.WindowWidth : RedirectedWidth;

        console.Write(Line($"{report.Kind}: {file}", new Style(decoration: Decoration.Dim)));
        var colour = report.Verdict switch { Verdict.Holds => Color.Green, Verdict.Violated => Color.DarkOrange, _ => Color.Red };
        Text headline = Line(summary.Sentences[0], new Style(colour, decoration: Decoration.Bold));
        console.Write(headline);
        foreach (string sentence in summary.Sentences.Skip(1))
            console.Write(Line(sentence, Style.Plain));
        console.WriteLine();
        int nameWidth = summary.Facts.Max(fact => fact.Name.Length);
        foreach (var (name, value) in summary.Facts)
            console.Write(Line($"{name.PadRight(nameWidth)}  {value}", Style.Plain));

        ReportTable[] tables = [.. summary.Problems, .. summary.Tables, .. allRows ? summary.Appendix : []];
        foreach (ReportTable table in tables.Where(table => table.RowCount > 0))
        {
            TableExcerpt excerpt = table.Take(allRows || table.RowCount <= RowsShownWhole ? int.MaxValue : RowsShown);
            console.WriteLine();
            string caption = excerpt.Note is null ? table.Title : $"{table.Title} ({excerpt.Note}; --all shows every row)";
            console.Write(Line(caption, new Style(decoration: Decoration.Bold)));
            console.Write(Layout(excerpt));
        }

        if (!allRows && summary.Appendix.Count > 0)
        {
            console.WriteLine();
            console.Write(Line("--all adds the generators, binding limits, buses and branches.", new Style(decoration: Decoration.Dim)));
        }

        // The top has scrolled out of sight by now.
        if (streams.OutputIsTerminal)
        {
            console.WriteLine();
            console.Write(headline);
        }

        using var output = streams.OpenText();
        foreach (var line in text.ToString().AsSpan().EnumerateLines())
            output.WriteLine(line.TrimEnd());
    }

    private static Text Line(string text, Style style) => new(Wording.Printable(text) + "\n", style);

    private static Grid Layout(TableExcerpt excerpt)
    {
        var grid = new Grid();
        foreach (ColumnHeading heading in excerpt.Headings)
            grid.AddColumn(new GridColumn { Alignment = heading.IsNumber ? Justify.Right : Justify.Left, NoWrap = heading.IsNumber });
        var dim = new Style(decoration: Decoration.Dim);
        grid.AddRow([.. excerpt.Headings.Select(IRenderable (heading) => new Text(heading.Name, dim))]);
        if (excerpt.Headings.Any(heading => heading.Unit.Length > 0))
            grid.AddRow([.. excerpt.Headings.Select(IRenderable (heading) => new Text(heading.Unit, dim))]);
        foreach (string[] row in excerpt.Rows)
            grid.AddRow([.. row.Select(IRenderable (cell) => new Text(cell))]);
        return grid;
    }
}
