namespace PowerFlow.Reports.Presentation;

/// <summary>The words that a page and a workbook both open with.</summary>
/// <param name="Title">The kind of study, and of what.</param>
/// <param name="Verdict">What it comes to.</param>
/// <param name="Summary">The answer.</param>
/// <param name="Setup">What was studied: files, settings and version.</param>
/// <param name="Warnings">What readers and studies remarked.</param>
internal sealed record Contents(
    string Title, Verdict Verdict, ReportSummary Summary, IReadOnlyList<(string Name, string Value)> Setup, IReadOnlyList<string> Warnings);
