using System.Collections.Immutable;
using System.Text.Json;
using PowerFlow.Common;
using PowerFlow.Core.Results;
using PowerFlow.Core.Studies.Outages;

namespace PowerFlow.Core;

/// <summary>How a dispatch gets through one outage in one period: who moves by how much, and the grid afterwards. Immutable.</summary>
public sealed class OutageResponse
{
    internal OutageResponse(Outage outage, string name, int period) => (Outage, Name, Period) = (outage, name, period);

    /// <summary>The outage.</summary>
    public Outage Outage { get; }

    /// <summary>Its name, or what is lost, such as "branch 38 (26-30)".</summary>
    public string Name { get; }

    /// <summary>The 1-based period.</summary>
    public int Period { get; }

    /// <summary>Whether a state was found that meets every limit.</summary>
    public bool Holds => State is not null;

    /// <summary>The grid after the outage and the actions, or null if none was found that meets every limit.</summary>
    public GridState? State { get; internal init; }

    /// <summary>
    /// The moves, largest first. In the corrective mode their sum in p.u. is least; in the preventive mode they happen by themselves.
    /// </summary>
    public ImmutableArray<CorrectiveAction> Actions { get; internal init; } = [];

    /// <summary>If it does not hold, what would have to give, largest first.</summary>
    public ImmutableArray<Cause> Diagnosis { get; internal init; } = [];

    /// <summary>
    /// The <see cref="Actions"/> of some responses as the table "actions", and their states as "responseBuses" and so on.
    /// </summary>
    public static ImmutableArray<ResultTable> Tabulate(IEnumerable<OutageResponse> responses)
    {
        ArgumentNullException.ThrowIfNull(responses);
        var tables = new ResultTables();
        foreach (var response in responses)
        {
            foreach (var action in response.Actions)
                Fill(tables.AddRow("actions").Add("outage", response.Name).Add("period", response.Period), action);
            if (response.State is { } state)
                OutageTables.Append(tables, "response", response.Name, response.Period, state);
        }

        return tables.Finish();
    }

    /// <summary>Writes the outage, whether it holds, and the actions or the diagnosis, as properties of an open JSON object.</summary>
    public void WriteJson(Utf8JsonWriter writer)
    {
        ArgumentNullException.ThrowIfNull(writer);
        writer.WriteString("name", Name);
        OutageJson.WriteElements(writer, Outage);
        writer.WriteNumber("period", Period);
        writer.WriteBoolean("holds", Holds);
        var table = new ResultTable("actions");
        foreach (var action in Actions)
            Fill(table.AddRow(), action);
        ResultJson.Write(writer, table);
        ResultJson.WriteRemarks(writer, Diagnosis, []);
    }

    /// <summary>A sentence that says whether it holds, with the largest moves or the largest cause.</summary>
    public override string ToString() =>
        !Holds ? $"the outage of {Name} does not hold{(Diagnosis.IsEmpty ? "" : $": {Diagnosis[0]}")}"
        : Actions.IsEmpty ? $"the outage of {Name} needs no action"
        : $"after the outage of {Name}, {Prose.Some(Actions, 3)}";

    private static void Fill(ResultRow row, CorrectiveAction action) => row.Add("element", action.Element).Add("quantity", action.Quantity)
        .Add("before", action.Before).Add("after", action.After).Add("change", action.Change).Add("unit", action.Unit);
}
