using PowerFlow.Core.Results;

namespace PowerFlow.Core;

/// <summary>Writes a single <see cref="ResultTable"/>.</summary>
public static class ResultTableExtensions
{
    /// <summary>Writes CSV with a header row. Text is quoted, and led by an apostrophe where a spreadsheet would take it for a formula.</summary>
    public static void WriteCsv(this ResultTable table, TextWriter writer)
    {
        ArgumentNullException.ThrowIfNull(table);
        ArgumentNullException.ThrowIfNull(writer);
        ResultCsv.Write(writer, table);
    }
}
