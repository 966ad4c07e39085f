using System.Collections.Immutable;
using System.Text.Json;
using PowerFlow.Common;
using PowerFlow.Core;
using PowerFlow.Igdt.Reporting;

namespace PowerFlow.Igdt;

public sealed partial class InfoGapCurve
{
    /// <summary>The table "curve", with one row for each point.</summary>
    public ImmutableArray<ResultTable> Tables => RadiusTables.Of(this);

    /// <summary>Writes the table "curve", one row for each point, as a property of an open JSON object.</summary>
    public void WriteJson(Utf8JsonWriter writer) => RadiusTables.Of(this).WriteJson(writer);

    /// <summary>The table "curve" as one JSON object on one line.</summary>
    public string ToJson() => JsonText.Of(WriteJson);

    /// <summary>Writes curve.csv into a folder.</summary>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public void SaveCsv(string folder) => Tables.SaveCsv(folder);
}
