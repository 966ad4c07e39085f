using System.Collections.Immutable;
using System.Text.Json;
using PowerFlow.Common;
using PowerFlow.Core.Results;
using PowerFlow.Core.Studies.Outages;

namespace PowerFlow.Core.Studies.Sessions;

/// <summary>Lays a result out for JSON and CSV. These names are part of both formats.</summary>
internal static class OpfOutput
{
    public static void WriteJson(Utf8JsonWriter writer, OpfResult result)
    {
        if (!result.IsSecure)
            writer.WriteString("message", result.Message);
        if (!result.Outages.IsEmpty)
            writer.WriteBoolean("secure", result.IsSecure);
        if (result.BranchingGapPercent > 0)
            writer.WriteFigure("branchingGapPercent", result.BranchingGapPercent);
        if (result.RoundingCost is double rounding)
            writer.WriteFigure("roundingCost", rounding);
        if (result.Study.ValueOfLostLoadPerMwh is not null)
            writer.WriteFigure("shedMwh", result.ShedMwh);
        result.WriteBound(writer);
        result.State.Tables.WriteJson(writer);
        if (result.Study.Problem.IsHorizon)
            writer.WriteObjects("periods", result.Periods, period => WritePeriod(writer, period));
        if (!result.Outages.IsEmpty)
            writer.WriteObjects("outages", result.Outages, outage => WriteOutage(writer, outage));
        ResultJson.WriteRemarks(writer, result.Diagnosis, result.Warnings);
    }

    public static ImmutableArray<ResultTable> Tables(OpfResult result)
    {
        var tables = new ResultTables();
        bool isHorizon = result.Study.Problem.IsHorizon;
        foreach (var period in result.Periods.Where(_ => isHorizon))
        {
            var row = tables.AddRow("periods").Add("period", period.Number).Add("label", period.Period.Label);
            foreach (var (name, value) in Figures(period))
                row.Add(name, value);
            foreach (var table in StateTables.Of(period.State))
                Append(tables.Table(table.Name), table, period.Number);
        }

        foreach (var outage in result.Outages)
        {
            tables.AddRow("outages").Add("name", outage.Name).Add("status", JsonText.Word(outage.Status))
                .Add("lostLoadMw", outage.LostLoadMw).Add("lostGenerationMw", outage.LostGenerationMw)
                .Add("unsecuredPeriods", string.Join(' ', outage.UnsecuredPeriods))
                .Add("cause", outage.Diagnosis.FirstOrDefault()?.Message);
            foreach (var period in outage.Periods)
                OutageTables.Append(tables, "outage", outage.Name, period.Number, period.State);
        }

        return isHorizon ? tables.Finish() : [.. result.State.Tables, .. tables.Finish()];
    }

    private static (string Name, double Value)[] Figures(PeriodResult period) =>
    [
        ("hours", period.Period.Hours), ("loadFactor", period.Period.LoadFactor), ("windFactor", period.Period.WindFactor),
        ("priceFactor", period.Period.PriceFactor), ("costPerHour", period.State.CostPerHour),
    ];

    private static void Append(ResultTable target, ResultTable source, int period)
    {
        for (int row = 0; row < source.RowCount; row++)
        {
            target.AddRow().Add("period", period);
            for (int column = 0; column < source.Columns.Count; column++)
                target.Set(target.RowCount - 1, source.Columns[column], source.CellAt(row, column));
        }
    }

    private static void WritePeriod(Utf8JsonWriter writer, PeriodResult period)
    {
        writer.WriteNumber("index", period.Number);
        if (period.Period.Label is { } label)
            writer.WriteString("label", label);
        foreach (var (name, value) in Figures(period))
            writer.WriteFigure(name, value);

        // Not the state's own tables, which it would keep: those of a year would fill the memory.
        StateTables.Of(period.State).WriteJson(writer);
        writer.Flush();
    }

    private static void WriteNumbers(Utf8JsonWriter writer, string name, ImmutableArray<int> numbers)
    {
        if (numbers.IsEmpty)
            return;
        writer.WriteStartArray(name);
        foreach (int number in numbers)
            writer.WriteNumberValue(number);
        writer.WriteEndArray();
    }

    private static void WriteOutage(Utf8JsonWriter writer, OutageResult result)
    {
        writer.WriteString("name", result.Name);
        OutageJson.WriteElements(writer, result.Outage);
        writer.WriteString("status", JsonText.Word(result.Status));
        writer.WriteFigure("lostLoadMw", result.LostLoadMw);
        writer.WriteFigure("lostGenerationMw", result.LostGenerationMw);
        WriteNumbers(writer, "lostBuses", result.LostBuses);
        WriteNumbers(writer, "unsecuredPeriods", result.UnsecuredPeriods);
        ResultJson.WriteRemarks(writer, result.Diagnosis, []);
        if (result.BindingPeriods.IsEmpty)
            return;
        writer.WriteObjects("periods", result.Periods, period =>
        {
            writer.WriteNumber("index", period.Number);
            foreach (var table in period.State.Tables.Where(table => table.Name is "generators" or "bindingLimits"))
                ResultJson.Write(writer, table);
        });
    }
}
