using System.Reflection;
using PowerFlow.Common;
using PowerFlow.Core;
using PowerFlow.Reports.Html;
using PowerFlow.Reports.Presentation;
using PowerFlow.Reports.Workbooks;

namespace PowerFlow.Reports;

/// <summary>A result made ready for readers, as a page or a workbook. It is immutable, and nothing is drawn until it is written.</summary>
public abstract record Report
{
    private protected Report()
    {
    }

    /// <summary>The files that were studied, the main one first. Their names are shown, and not their folders.</summary>
    public IReadOnlyList<string> Files { get; init; } = [];

    /// <summary>Lines of your own under "What was studied", such as an author or a scenario.</summary>
    public IReadOnlyList<(string Name, string Value)> Notes { get; init; } = [];

    /// <summary>The kind of study, such as "Power flow".</summary>
    public abstract string Kind { get; }

    /// <summary>What the study comes to.</summary>
    public Verdict Verdict => !IsSolved ? Verdict.NotSolved : Faults().Any() ? Verdict.Violated : Verdict.Holds;

    /// <summary>What the readers of the files and the study remarked.</summary>
    public abstract IReadOnlyList<string> Warnings { get; }

    internal abstract bool IsSolved { get; }

    private protected virtual string CostUnit => "$/h";

    /// <summary>The report's words and tables.</summary>
    public abstract ReportSummary Summarize();

    /// <summary>One self-contained page. It has no scripts and fetches nothing.</summary>
    public string ToHtml() => HtmlReport.Write(Compose(), Pictures());

    /// <summary>The bytes of an Excel workbook: a summary, and a sheet for each table of the result, with every row.</summary>
    public byte[] ToWorkbook() => Workbook.Write(Compose(), Data(), CostUnit);

    /// <summary>Writes the page if the path ends in .html or .htm, or the workbook if it ends in .xlsx.</summary>
    /// <exception cref="InputException">The path has another ending, or the file cannot be written. An earlier one stays whole.</exception>
    public void Save(string path)
    {
        FilePaths.RequireFileName(path);
        byte[] content = Path.GetExtension(path).ToUpperInvariant() switch
        {
            ".HTML" or ".HTM" => System.Text.Encoding.UTF8.GetBytes(ToHtml()),
            ".XLSX" => ToWorkbook(),
            _ => throw new InputException(path, "the name of a report must end in .html, .htm or .xlsx"),
        };
        OutputFile.WriteBytes(path, stream => stream.Write(content));
    }

    /// <summary>The report's sentences.</summary>
    public sealed override string ToString() => string.Join(' ', Summarize().Sentences);

    /// <summary>What is wrong with a solution, in sentences that name it. They open the report, and decide its verdict.</summary>
    internal abstract IEnumerable<string> Faults();

    private protected abstract IEnumerable<(string Name, string Value)> Settings();

    private protected abstract IEnumerable<Picture> Pictures();

    /// <summary>The tables of the workbook, each with a word that tells it from another of its name, or none.</summary>
    private protected abstract IEnumerable<(string Prefix, ResultTable Table)> Data();

    private protected static IEnumerable<(string Prefix, ResultTable Table)> Sheets(IEnumerable<ResultTable>? tables, string prefix = "") =>
        (tables ?? []).Select(table => (prefix, table));

    private Contents Compose()
    {
        string[] names = [.. Files.Distinct().Select(file => Path.GetFileName(Path.TrimEndingDirectorySeparator(file)))];
        (string Name, string Value)[] files = names.Length == 0 ? [] : [(names.Length == 1 ? "File" : "Files", string.Join(", ", names))];
        string version = typeof(Report).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;
        return new(
            names is [var first, ..] ? $"{Kind}: {first}" : Kind,
            Verdict,
            Summarize(),
            [.. files, .. Settings(), .. Notes, ("Version", $"PowerFlow {version.Split('+')[0]}")],
            Warnings);
    }
}
