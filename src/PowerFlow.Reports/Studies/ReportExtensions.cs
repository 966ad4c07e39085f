using PowerFlow.Core;
using PowerFlow.Igdt;

namespace PowerFlow.Reports;

/// <summary>Makes the report of any result.</summary>
public static class ReportExtensions
{
    /// <summary>The result's report, to write or to add to.</summary>
    public static LoadFlowReport ToReport(this LoadFlowResult result) => new(Given(result));

    /// <inheritdoc cref="ToReport(LoadFlowResult)"/>
    public static ContingencyReport ToReport(this ContingencyAnalysisResult result) => new(Given(result));

    /// <inheritdoc cref="ToReport(LoadFlowResult)"/>
    public static OpfReport ToReport(this OpfResult result) => new(Given(result));

    /// <inheritdoc cref="ToReport(LoadFlowResult)"/>
    public static InfoGapReport ToReport(this InfoGapResult result) => new(Given(result));

    /// <inheritdoc cref="ToReport(LoadFlowResult)"/>
    public static WindowsReport ToReport(this WindowResults result) => new(Given(result));

    /// <summary>The report of the curve, with the details of its last solved point.</summary>
    public static InfoGapReport ToReport(this InfoGapCurve result) =>
        new(Given(result).Points.LastOrDefault(point => point.IsSolved) ?? result.Points[^1]) { Curve = result };

    /// <summary>The report of the comparison, with the details of its best design.</summary>
    public static InfoGapReport ToReport(this DesignComparison result) =>
        new((Given(result).Best ?? result.Designs[0]).Result) { Comparison = result };

    /// <summary>The report of the study whose promise was tested, with the draws.</summary>
    public static InfoGapReport ToReport(this GuaranteeCheck result) => new(Given(result).Result) { Guarantee = result };

    /// <summary>The report of the study whose target the estimate is about, with the draws.</summary>
    public static InfoGapReport ToReport(this TargetProbability result) => new(Given(result).Result) { Probability = result };

    /// <summary>Writes the result's report: a page if the path ends in .html or .htm, or a workbook if it ends in .xlsx.</summary>
    /// <exception cref="InputException">The path has another ending, or the file cannot be written.</exception>
    public static void SaveReport(this LoadFlowResult result, string path) => result.ToReport().Save(path);

    /// <inheritdoc cref="SaveReport(LoadFlowResult, string)"/>
    public static void SaveReport(this ContingencyAnalysisResult result, string path) => result.ToReport().Save(path);

    /// <inheritdoc cref="SaveReport(LoadFlowResult, string)"/>
    public static void SaveReport(this OpfResult result, string path) => result.ToReport().Save(path);

    /// <inheritdoc cref="SaveReport(LoadFlowResult, string)"/>
    public static void SaveReport(this InfoGapResult result, string path) => result.ToReport().Save(path);

    /// <inheritdoc cref="SaveReport(LoadFlowResult, string)"/>
    public static void SaveReport(this InfoGapCurve result, string path) => result.ToReport().Save(path);

    /// <inheritdoc cref="SaveReport(LoadFlowResult, string)"/>
    public static void SaveReport(this DesignComparison result, string path) => result.ToReport().Save(path);

    /// <inheritdoc cref="SaveReport(LoadFlowResult, string)"/>
    public static void SaveReport(this WindowResults result, string path) => result.ToReport().Save(path);

    /// <inheritdoc cref="SaveReport(LoadFlowResult, string)"/>
    public static void SaveReport(this GuaranteeCheck result, string path) => result.ToReport().Save(path);

    /// <inheritdoc cref="SaveReport(LoadFlowResult, string)"/>
    public static void SaveReport(this TargetProbability result, string path) => result.ToReport().Save(path);

    private static T Given<T>(T result) => result ?? throw new ArgumentNullException(nameof(result));
}
