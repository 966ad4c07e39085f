using PowerFlow.Common;
using PowerFlow.Core;
using PowerFlow.Reports.Html;
using PowerFlow.Reports.Presentation;

namespace PowerFlow.Reports;

/// <summary>A result made ready for readers. It is immutable, and nothing is drawn until it is written.</summary>
public abstract record Report
{
    private protected Report()
    {
    }

    /// <summary>The files that were studied, the main one first.</summary>
    public IReadOnlyList<string> Files { get; init; } = [];

    /// <summary>The kind of study, such as "Power flow".</summary>
    public abstract string Kind { get; }

    /// <summary>What the study comes to.</summary>
    public abstract Verdict Verdict { get; }

    /// <summary>What the readers of the files and the study remarked.</summary>
    public abstract IReadOnlyList<string> Warnings { get; }

    /// <summary>The report's words and tables.</summary>
    public abstract ReportSummary Summarize();

    /// <summary>One self-contained page. It has no scripts and fetches nothing.</summary>
    public string ToHtml() => HtmlReport.Write(
        Files is [var file, ..] ? $"{Kind}: {Path.GetFileName(file)}" : Kind, Summarize(), Verdict != Verdict.NotSolved, Charts(), Warnings);

    /// <summary>Writes the page. A failure leaves an earlier file whole.</summary>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public void Save(string path) => OutputFile.Write(path, writer => writer.Write(ToHtml()));

    /// <summary>The report's sentences.</summary>
    public sealed override string ToString() => string.Join(' ', Summarize().Sentences);

    internal abstract IEnumerable<Chart> Charts();

    private protected static Verdict Judge(bool isSolved, bool holds) =>
        !isSolved ? Verdict.NotSolved : holds ? Verdict.Holds : Verdict.Violated;
}
