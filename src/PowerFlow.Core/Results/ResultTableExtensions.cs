using System.Text.Json;
using PowerFlow.Core.Results;

namespace PowerFlow.Core;

/// <summary>Writes result tables as JSON and CSV.</summary>
public static class ResultTableExtensions
{
    /// <summary>
    /// Writes each table as an array of objects, into an object that the caller has opened. Numbers that are not finite become null.
    /// </summary>
    public static void WriteJson(this IEnumerable<ResultTable> tables, Utf8JsonWriter writer)
    {
        ArgumentNullException.ThrowIfNull(tables);
        ArgumentNullException.ThrowIfNull(writer);
        foreach (var table in tables)
            ResultJson.Write(writer, table);
    }

    /// <summary>Writes each table that has rows to a CSV file of its name. A failed write leaves the earlier file whole.</summary>
    /// <param name="tables">The tables.</param>
    /// <param name="folder">Where to; it is created if need be.</param>
    /// <exception cref="InputException">A file cannot be written.</exception>
    public static void SaveCsv(this IEnumerable<ResultTable> tables, string folder)
    {
        ArgumentNullException.ThrowIfNull(tables);
        ResultCsv.Save(folder, tables);
    }

    /// <summary>Writes CSV with a header row. Text is led by an apostrophe where a spreadsheet would take it for a formula.</summary>
    public static void WriteCsv(this ResultTable table, TextWriter writer)
    {
        ArgumentNullException.ThrowIfNull(table);
        ArgumentNullException.ThrowIfNull(writer);
        ResultCsv.Write(writer, table);
    }
}
