using System.Collections.Immutable;
using System.Text.Json;
using PowerFlow.Common;
using PowerFlow.Core;
using PowerFlow.Igdt.Reporting;

namespace PowerFlow.Igdt;

public sealed partial class DesignComparison
{
    /// <summary>The table "designs", and "curves" if there are curves.</summary>
    public ImmutableArray<ResultTable> Tables => RadiusTables.Of(this);

    /// <summary>Writes the target, the table "designs" and any table "curves" as properties of an open JSON object.</summary>
    public void WriteJson(Utf8JsonWriter writer) => ResultJson.Write(writer, this);

    /// <summary>The target and the tables as one JSON object on one line.</summary>
    public string ToJson() => JsonText.Of(WriteJson);

    /// <summary>Writes designs.csv, and curves.csv if there are curves, into a folder.</summary>
    /// <exception cref="InputException">A file cannot be written.</exception>
    public void SaveCsv(string folder) => Tables.SaveCsv(folder);
}
