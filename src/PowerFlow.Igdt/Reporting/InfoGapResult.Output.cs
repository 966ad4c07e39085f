using System.Text.Json;
using PowerFlow.Common;
using PowerFlow.Core;
using PowerFlow.Igdt.Reporting;

namespace PowerFlow.Igdt;

public sealed partial class InfoGapResult
{
    /// <summary>The answer in a sentence, such as "Wind may fall 17.3 % below forecast before cost rises by 5 %."</summary>
    /// <remarks>Any <see cref="Warning"/> follows it, and then what is proven, if a bound was asked for.</remarks>
    public string Message => Answer.Of(this) + ProofSentence.Of(this);

    /// <summary>Null, unless the search left corners untried, or the dispatch at an edge of feasibility may not be the cheapest.</summary>
    public string? Warning => Finding.HasUntriedCorners ? Answer.Untried : Finding.IsPushed ? Answer.Pushed : null;

    /// <summary>Writes the answer, its explanation and its dispatch as properties of an open JSON object.</summary>
    public void WriteJson(Utf8JsonWriter writer) => ResultJson.Write(writer, this);

    /// <summary>The answer, its explanation and its dispatch as one JSON object on one line.</summary>
    public string ToJson() => JsonText.Of(WriteJson);

    /// <summary>Writes one CSV file for each table of the <see cref="Dispatch"/> into a folder, which is created if need be.</summary>
    /// <exception cref="InputException">A file cannot be written.</exception>
    public void SaveCsv(string folder) => Dispatch.SaveCsv(folder);

    /// <inheritdoc cref="Message"/>
    public override string ToString() => Message;
}
