using System.Text.Json;
using PowerFlow.Core;

namespace PowerFlow.Cli.Answers;

/// <summary>The part of an answer that <c>--actions</c> asks for: who moves by how much after some outages.</summary>
internal sealed class Responses(OutageResponse[] all)
{
    public static Responses None { get; } = new([]);

    public IReadOnlyList<OutageResponse> All => all;

    /// <summary>Those to the outages given, in every period, and perhaps to each outage in the periods where it binds.</summary>
    public static Responses Find(OpfResult result, IEnumerable<Outage> outages, bool withBinding, CancellationToken cancellation)
    {
        var binding = result.Outages.Where(_ => withBinding).SelectMany(one => one.BindingPeriods.Select(period => (one.Outage, period)));
        var cases = outages.SelectMany(outage => result.Periods.Select(period => (outage, period.Number))).Union(binding);
        return !result.IsSolved ? None
            : new([.. Batch.Run(cases, (one, token) => result.AfterOutage(one.Item1, one.Item2, token), result.Study.Threads,
                cancellation)]);
    }

    public void WriteJson(Utf8JsonWriter writer)
    {
        if (all.Length == 0)
            return;
        writer.WriteStartArray("responses");
        foreach (var response in all)
        {
            writer.WriteStartObject();
            response.WriteJson(writer);
            writer.WriteEndObject();
        }
        writer.WriteEndArray();
    }

    public void SaveCsv(string folder) => OutageResponse.Tabulate(all).SaveCsv(folder);
}
