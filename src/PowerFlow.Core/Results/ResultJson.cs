using System.Text.Json;
using PowerFlow.Common;
using PowerFlow.Core.Equations;

namespace PowerFlow.Core.Results;

/// <summary>The pieces of JSON that every kind of result has.</summary>
internal static class ResultJson
{
    // The writer's buffer doubles, and must stay off the large-object heap, whose garbage brings on full collections.
    private const int FlushBytes = 1 << 15;

    public static void WriteSummary(Utf8JsonWriter writer, SolveStatus status, double objective, int iterations, TimeSpan solveTime)
    {
        writer.WriteString("status", JsonText.Word(status));
        writer.WriteFigure("objective", objective);
        writer.WriteNumber("iterations", iterations);
        writer.WriteNumber("solveSeconds", solveTime.TotalSeconds);
    }

    /// <summary>Writes the diagnosis and the warnings, each only if it has entries.</summary>
    public static void WriteRemarks(Utf8JsonWriter writer, IReadOnlyList<Cause> diagnosis, IReadOnlyList<string> warnings)
    {
        if (diagnosis.Count > 0)
        {
            var table = new ResultTable("diagnosis");
            foreach (var cause in diagnosis)
            {
                table.AddRow().Add("element", cause.Element).Add("quantity", cause.Quantity)
                    .Add("amount", cause.Amount).Add("unit", cause.Unit)
                    .Add("period", cause.Period).Add("outage", cause.Outage).Add("message", cause.Message);
            }
            Write(writer, table);
        }
        if (warnings.Count > 0)
        {
            writer.WriteStartArray("warnings");
            foreach (string warning in warnings)
                writer.WriteStringValue(warning);
            writer.WriteEndArray();
        }
    }

    /// <summary>Writes an array with one object for each row. Empty cells are left out.</summary>
    public static void Write(Utf8JsonWriter writer, ResultTable table)
    {
        JsonEncodedText[] names = [.. table.Columns.Select(column => JsonEncodedText.Encode(column))];
        writer.WriteStartArray(table.Name);
        for (int row = 0; row < table.RowCount; row++)
        {
            writer.WriteStartObject();
            for (int column = 0; column < names.Length; column++)
                Write(writer, names[column], table.CellAt(row, column));
            writer.WriteEndObject();
            if (writer.BytesPending > FlushBytes)
                writer.Flush();
        }
        writer.WriteEndArray();
    }

    private static void Write(Utf8JsonWriter writer, JsonEncodedText name, Cell cell)
    {
        if (cell.Kind == CellKind.Empty)
            return;
        writer.WritePropertyName(name);
        if (cell.Kind == CellKind.Number)
            writer.WriteFigureValue(cell.Number);
        else if (cell.Kind == CellKind.Flag)
            writer.WriteBooleanValue(cell.Number != 0);
        else if (cell.Kind == CellKind.Words)
            WriteWords(writer, cell.Text!);
        else
            writer.WriteStringValue(cell.Text);
    }

    private static void WriteWords(Utf8JsonWriter writer, string words)
    {
        writer.WriteStartArray();
        foreach (string word in words.Split(' '))
            writer.WriteStringValue(word);
        writer.WriteEndArray();
    }
}
