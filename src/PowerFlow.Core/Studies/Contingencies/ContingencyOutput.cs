using System.Collections.Immutable;
using System.Text.Json;
using PowerFlow.Common;
using PowerFlow.Core.Results;
using PowerFlow.Core.Studies.Outages;

namespace PowerFlow.Core.Studies.Contingencies;

/// <summary>A contingency analysis as JSON and as tables.</summary>
internal static class ContingencyOutput
{
    private const int FlushBytes = 1 << 15;

    public static void WriteJson(Utf8JsonWriter writer, ContingencyAnalysisResult result, bool withOutages = true)
    {
        writer.WriteString("status", JsonText.Word(result.Status));
        writer.WriteBoolean("secure", result.IsSecure);
        writer.WriteNumber("solveSeconds", result.SolveTime.TotalSeconds);
        writer.WriteString("rating", JsonText.Word(result.Study.Rating));
        if (!result.IsSolved)
            writer.WriteString("message", result.Intact.Message);
        writer.WriteObjects("violations", result.Intact.Violations, violation => Write(writer, violation, isAfterOutage: false));
        if (withOutages)
            writer.WriteObjects("outages", result.Outages, outage => Write(writer, outage));
        ResultJson.WriteRemarks(writer, result.Intact.Diagnosis, result.Intact.Warnings);
    }

    public static ImmutableArray<ResultTable> Tables(IEnumerable<(int? Period, ContingencyAnalysisResult Result)> results)
    {
        var tables = new ResultTables();
        foreach (var (period, result) in results)
        {
            foreach (var outage in result.Outages)
            {
                Row("contingencies").Add("outage", outage.Name).Add("status", JsonText.Word(outage.Status))
                    .Add("violations", outage.IsSolved ? outage.ViolationCount : double.NaN)
                    .Add("maxLoadingPercent", outage.MaxLoadingPercent).Add("minVmPu", outage.MinVmPu).Add("maxVmPu", outage.MaxVmPu)
                    .Add("lostLoadMw", outage.LostLoadMw).Add("lostGenerationMw", outage.LostGenerationMw)
                    .Add("cutOff", string.Join(' ', outage.CutOff)).Add("message", outage.Message ?? string.Join("; ", outage.Warnings));
            }
            foreach (var (outage, violation) in result.Ranking)
            {
                Add(Row("contingencyViolations").Add("outage", outage.Name), violation)
                    .Add("before", violation.Before ?? double.NaN).Add("new", violation.IsNew);
            }
            foreach (var violation in result.Intact.Violations)
                Add(Row("intactViolations"), violation);

            ResultRow Row(string table) => tables.AddRow(table).Add("period", period);
        }
        return tables.Finish();
    }

    public static void Write(Utf8JsonWriter writer, ContingencyResult outage)
    {
        writer.WriteString("name", outage.Name);
        OutageJson.WriteElements(writer, outage.Outage);
        writer.WriteString("status", JsonText.Word(outage.Status));
        if (!outage.IsSolved)
            writer.WriteString("message", outage.Message);
        writer.WriteFigure("maxLoadingPercent", outage.MaxLoadingPercent);
        writer.WriteFigure("minVmPu", outage.MinVmPu);
        writer.WriteFigure("maxVmPu", outage.MaxVmPu);
        writer.WriteFigure("lostLoadMw", outage.LostLoadMw);
        writer.WriteFigure("lostGenerationMw", outage.LostGenerationMw);
        if (!outage.CutOff.IsEmpty)
        {
            writer.WriteStartArray("cutOff");
            foreach (int bus in outage.CutOff)
                writer.WriteNumberValue(bus);
            writer.WriteEndArray();
        }
        writer.WriteObjects("violations", outage.Violations, violation => Write(writer, violation, isAfterOutage: true));
        ResultJson.WriteRemarks(writer, [], outage.Warnings);
        if (writer.BytesPending > FlushBytes)
            writer.Flush();
    }

    private static ResultRow Add(ResultRow row, LimitViolation violation) => row
        .Add("element", violation.Element).Add("quantity", violation.Quantity).Add("value", violation.Value)
        .Add("limit", violation.Limit).Add("unit", violation.Unit).Add("severity", violation.Severity);

    private static void Write(Utf8JsonWriter writer, LimitViolation violation, bool isAfterOutage)
    {
        writer.WriteString("element", violation.Element);
        writer.WriteString("quantity", violation.Quantity);
        writer.WriteFigure("value", violation.Value);
        writer.WriteFigure("limit", violation.Limit);
        writer.WriteString("unit", violation.Unit);
        if (!isAfterOutage)
            return;
        writer.WriteFigure("before", violation.Before);
        writer.WriteBoolean("new", violation.IsNew);
    }
}
