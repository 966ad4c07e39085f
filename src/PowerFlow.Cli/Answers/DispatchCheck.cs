using System.Text.Json;
using PowerFlow.Core;

namespace PowerFlow.Cli.Answers;

/// <summary>The contingency analyses of a dispatch, one for each period.</summary>
internal sealed class DispatchCheck(ContingencyAnalysisResult[] periods)
{
    public static DispatchCheck None { get; } = new([]);

    public IReadOnlyList<ContingencyAnalysisResult> Periods => periods;

    public bool Passes => periods.All(period => period.IsSecure);

    public static DispatchCheck Of(OpfResult dispatch, Outage[] named, OutageKinds kinds, CancellationToken cancellation) => new(
    [
        .. dispatch.Periods.Select(period =>
            dispatch.Contingencies(period.Number).WithoutOutages().WithOutages(named).WithEverySingleOutage(kinds).Solve(cancellation)),
    ]);

    public void WriteJson(Utf8JsonWriter writer)
    {
        if (periods.Length == 0)
            return;
        writer.WriteStartArray("contingencies");
        foreach (var (k, period) in periods.Index())
        {
            writer.WriteStartObject();
            writer.WriteNumber("period", k + 1);
            period.WriteJson(writer);
            writer.WriteEndObject();
        }
        writer.WriteEndArray();
    }

    public void SaveCsv(string folder) => ContingencyAnalysisResult.Tabulate(periods).SaveCsv(folder);
}
