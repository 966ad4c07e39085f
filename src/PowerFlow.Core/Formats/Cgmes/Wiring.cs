using PowerFlow.Core.Formats.Cgmes.Cim;

namespace PowerFlow.Core.Formats.Cgmes;

/// <summary>Which node each terminal is on, and which nodes closed switches make one. It serves with TP and without.</summary>
internal sealed class Wiring
{
    public static readonly string[] Switches =
    [
        "Switch", "Breaker", "Disconnector", "LoadBreakSwitch", "ProtectedSwitch", "DisconnectingCircuitBreaker", "Recloser",
        "Sectionaliser", "Fuse", "Jumper", "Cut",
    ];

    private static readonly string[] Passive =
        ["BusbarSection", "Junction", "Ground", "GroundDisconnector", "GroundingImpedance", "PetersenCoil", "Clamp", "SurgeArrester"];

    private readonly Dictionary<CimObject, CimObject[]> terminals;
    private readonly JoinedSets<CimObject> nodes = new();

    public Wiring(CimModel model)
    {
        terminals = model.All("Terminal").GroupBy(terminal => terminal.RequiredLink(Field.ConductingEquipment))
            .ToDictionary(own => own.Key, own => own.OrderBy(terminal => terminal.Number(Field.SequenceNumber)).ToArray());

        // TP leaves the switches that are retained between its buses.
        foreach (CimObject item in model.All(Switches).Where(IsClosed))
        {
            if (TerminalsOf(item) is [var first, var second] && IsConnected(first) && IsConnected(second))
                nodes.Join(NodeOf(first)!, NodeOf(second)!);
        }
    }

    /// <summary>All that has a terminal.</summary>
    public IEnumerable<CimObject> Equipment => terminals.Keys;

    /// <summary>Whether the item has no effect on a balanced steady state.</summary>
    public static bool IsPassive(CimObject item) => Passive.Contains(item.Class);

    public static bool IsInService(CimObject item) => item.Flag(Field.InService) != false;

    public static bool IsClosed(CimObject item) => IsInService(item) && (item.Flag(Field.Open) ?? item.Flag(Field.NormalOpen)) != true;

    public static bool IsConnected(CimObject terminal) => terminal.Flag(Field.Connected) != false && NodeOf(terminal) is not null;

    /// <summary>Null only for a terminal that is disconnected or passive: boundary sets have junctions that only TP places.</summary>
    public static CimObject? NodeOf(CimObject terminal) =>
        terminal.Link(Field.TopologicalNode)
        ?? (terminal.Link(Field.ConnectivityNode) is { } node ? node.Link(Field.TopologicalNode) ?? node : null)
        ?? (terminal.Flag(Field.Connected) == false || IsPassive(terminal.RequiredLink(Field.ConductingEquipment))
            ? null
            : throw terminal.Fault($"it is on no node; a bus-branch model needs the TP profile of each area: {CimLoader.MoreFiles}"));

    public CimObject[] TerminalsOf(CimObject item) => terminals.GetValueOrDefault(item, []);

    /// <summary>The one node that stands for all those that are joined to this one.</summary>
    public CimObject RootOf(CimObject node) => nodes.RootOf(node);
}
