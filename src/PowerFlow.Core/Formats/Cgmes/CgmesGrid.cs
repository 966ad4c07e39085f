using PowerFlow.Core.Formats.Cgmes.Cim;
using static System.FormattableString;

namespace PowerFlow.Core.Formats.Cgmes;

/// <summary>The network that is being made of a model. A node becomes a bus when equipment is first found on it.</summary>
internal sealed class CgmesGrid
{
    public const double BaseMva = 100;

    private readonly Dictionary<CimObject, BusDraft> byRoot = [];
    private readonly Dictionary<CimObject, CimObject> voltages;
    private readonly ILookup<CimObject, CimObject> members, terminalsAt;
    private readonly HashSet<CimObject> taken = [];

    public CgmesGrid(CimModel model, ReadLog log)
    {
        (Model, Log, Wiring) = (model, log, new Wiring(model));
        voltages = model.Notes(Field.TopologicalNode, "SvVoltage");
        members = model.All("TopologicalNode")
            .Concat(model.All("ConnectivityNode").Where(node => node.Target(Field.TopologicalNode) is null))
            .ToLookup(Wiring.RootOf);
        terminalsAt = model.All("Terminal").Where(terminal => Wiring.NodeOf(terminal) is not null)
            .ToLookup(terminal => Wiring.RootOf(Wiring.NodeOf(terminal)!));
    }

    public CimModel Model { get; }

    public ReadLog Log { get; }

    public Wiring Wiring { get; }

    public List<BusDraft> Buses { get; } = [];

    public List<Branch> Branches { get; } = [];

    /// <summary>The branch at each of its terminals: its 1-based row, and whether that is its to end.</summary>
    public Dictionary<CimObject, (int Row, bool AtToEnd)> Ends { get; } = [];

    public bool HasSolution => voltages.Count > 0;

    /// <summary>Whether the settings of taps and shunts are to come from SV, where it has them.</summary>
    public bool UsesSolvedPositions => Log.Options.Positions == CgmesPositions.Solution;

    /// <summary>Reads each object of some classes. A fault in one is listed, and the others are still read.</summary>
    public void Each(string[] classes, Action<CimObject> read)
    {
        foreach (CimObject item in Model.All(classes))
        {
            taken.Add(item);
            try
            {
                read(item);
            }
            catch (InputException error)
            {
                foreach (InputProblem problem in error.Problems)
                    Log.Problems.Add(problem.Place, problem.Message);
            }
        }
    }

    public bool WasRead(CimObject item) => taken.Contains(item);

    public void Warn(string kind, CimObject item, string message) => Log.WarnOfOne(kind, item.Place, message);

    /// <summary>The bus of something with one terminal, and whether it is connected there. Null if it is on no node at all.</summary>
    public (BusDraft Bus, bool IsOn)? Connection(CimObject item) => Wiring.TerminalsOf(item) switch
    {
        [var terminal, ..] => BusAt(terminal) is { } bus ? (bus, Wiring.IsInService(item) && Wiring.IsConnected(terminal)) : null,
        _ => throw item.Fault("it has no terminal"),
    };

    public BusDraft? BusAt(CimObject terminal)
    {
        if (Wiring.NodeOf(terminal) is not { } node)
            return null;
        CimObject root = Wiring.RootOf(node);
        return byRoot.GetValueOrDefault(root) ?? (byRoot[root] = NewBus(root, terminal));
    }

    /// <summary>The bus that a node is part of, if any equipment has made it one.</summary>
    public BusDraft? KnownBus(CimObject? node) => node is null ? null : byRoot.GetValueOrDefault(Wiring.RootOf(node));

    public IEnumerable<CimObject> TerminalsAt(BusDraft bus) => bus.Nodes is [var node, ..] ? terminalsAt[Wiring.RootOf(node)] : [];

    /// <summary>A bus that is no node of the model, which starts at the voltage of one beside it.</summary>
    public BusDraft AddInner(CimObject owner, string role, double baseKv, BusDraft? beside, bool isStarPoint = false)
    {
        Buses.Add(new BusDraft(Buses.Count + 1, baseKv)
        {
            Name = $"{owner.Name ?? owner.Id} ({role})",
            IsStarPoint = isStarPoint,
            File = owner.File!,
            Level = beside?.Level,
            Solved = beside?.Solved,
        });
        return Buses[^1];
    }

    private BusDraft NewBus(CimObject root, CimObject terminal)
    {
        CimObject[] nodes = [.. members[root].DefaultIfEmpty(root)];
        var equipment = terminalsAt[root].Select(own => own.RequiredLink(Field.ConductingEquipment));
        CimObject? level = nodes.Select(node => LevelOf(node.Link(Field.ConnectivityNodeContainer)))
            .Concat(equipment.Select(item => LevelOf(item.Target(Field.EquipmentContainer)))).FirstOrDefault(found => found is not null);

        // A border node of version 3.0 is in no voltage level, and has the voltage of the lines that meet there.
        double baseKv = nodes.Append(level).Concat(equipment).Select(item => item?.Link(Field.BaseVoltage)?.Positive(Field.NominalVoltage))
            .FirstOrDefault(kv => kv is not null) ?? throw root.Fault("neither it nor anything on it has a base voltage");
        CimObject? solved = nodes.Select(voltages.GetValueOrDefault).FirstOrDefault(note => note?.Positive(Field.V) is not null);
        Buses.Add(new BusDraft(Buses.Count + 1, baseKv)
        {
            Nodes = nodes,
            Name = nodes[0].Class == "TopologicalNode" ? nodes[0].Name
                : equipment.FirstOrDefault(item => item.Class == "BusbarSection")?.Name ?? nodes[0].Name,
            Level = level,
            File = terminal.File!,
            Solved = solved is null ? null : (solved.Required(Field.V) / baseKv, solved.Number(Field.Angle) ?? 0),
        });
        return Buses[^1];
    }

    /// <summary>
    /// The set-point of a voltage control in p.u., with the bus that it holds. Null, with a warning, if it makes no sense.
    /// </summary>
    public (BusDraft Bus, double Pu)? VoltageTarget(CimObject owner, BusDraft? held, double? kv)
    {
        if (held is not null && kv / held.BaseKv is >= 0.5 and <= 1.5 and var pu)
            return (held, pu);
        Warn("voltage controls", owner, held is null
            ? "its control is on no bus with equipment, so it holds no voltage"
            : Invariant($"its target, {kv ?? 0} kV, does not suit a bus of {held.BaseKv} kV, so it holds no voltage"));
        return null;
    }

    /// <summary>The bus at a control's terminal.</summary>
    public BusDraft? HeldBus(CimObject control) => control.Link(Field.Terminal) is { } terminal ? KnownBus(Wiring.NodeOf(terminal)) : null;

    private static CimObject? LevelOf(CimObject? container) => container?.Class switch
    {
        "VoltageLevel" => container,
        "Bay" => container.Link(Field.VoltageLevel),
        _ => null,
    };
}
