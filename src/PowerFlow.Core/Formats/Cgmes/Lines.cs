using PowerFlow.Core.Formats.Cgmes.Cim;

namespace PowerFlow.Core.Formats.Cgmes;

/// <summary>Reads lines, series compensators and equivalent branches.</summary>
internal static class Lines
{
    /// <summary>What a branch with no reactance gets, in p.u.: too little to matter, and enough to divide by.</summary>
    public const double LeastReactancePu = 1e-5;

    private static readonly string[] Classes = ["ACLineSegment", "SeriesCompensator", "EquivalentBranch"];

    public static void Read(CgmesGrid grid, Ratings ratings) => grid.Each(Classes, line =>
    {
        if (grid.Wiring.TerminalsOf(line) is not [var first, var second])
            throw line.Fault("it must have two terminals");
        double? ownKv = line.Link(Field.BaseVoltage)?.Positive(Field.NominalVoltage) ?? (grid.BusAt(first) ?? grid.BusAt(second))?.BaseKv;
        var (ends, isOn) = Connect(grid, line, [(first, ownKv), (second, ownKv)]);
        var (from, to) = (ends[0], ends[1]);
        double r = line.Required(Field.R), x = line.Required(Field.X), g = line.Number(Field.Gch) ?? 0;
        if (isOn && (line.Number(Field.R21) ?? r, line.Number(Field.X21) ?? x) is var back && back != (r, x) && back != (0, 0))
            grid.Warn("equivalent branches", line, "its impedance differs by direction, which is not modelled; r and x hold both ways");

        // Ends of different base voltage, as at borders, need a ratio for the ohms to stay true.
        double ohms = to.BaseKv * to.BaseKv / CgmesGrid.BaseMva, ratio = to.BaseKv / from.BaseKv;
        var branch = new Branch
        {
            Name = line.Name,
            SourceId = line.Id,
            FromBus = from.Id,
            ToBus = to.Id,
            InService = isOn,
            RPu = r / ohms,
            XPu = x == 0 ? LeastReactancePu : x / ohms,
            BPu = (line.Number(Field.Bch) ?? 0) * ohms,
            TapRatio = ratio,
            FromShuntGPu = g / 2 * ohms / (ratio * ratio),
            ToShuntGPu = g / 2 * ohms,
        };
        grid.Branches.Add(ratings.Rate(branch, (first, from.BaseKv), (second, to.BaseKv), (line, from.BaseKv)));
        (grid.Ends[first], grid.Ends[second]) = ((grid.Branches.Count, false), (grid.Branches.Count, true));
    });

    /// <summary>
    /// The bus at each end. A branch that is open at one end still draws its charging, so that end gets a bus of its own.
    /// </summary>
    public static (BusDraft[] Ends, bool IsOn) Connect(CgmesGrid grid, CimObject branch, (CimObject Terminal, double? Kv)[] ends)
    {
        bool isOn = Wiring.IsInService(branch) && ends.Any(end => Wiring.IsConnected(end.Terminal));
        BusDraft? live = ends.Where(end => Wiring.IsConnected(end.Terminal)).Select(end => grid.BusAt(end.Terminal)).FirstOrDefault();
        List<BusDraft> buses = [];
        foreach (var (terminal, kv) in ends)
        {
            // One that a switch bypasses carries nothing either.
            BusDraft? bus = grid.BusAt(terminal);
            bool isOpen = bus is null || (isOn && !Wiring.IsConnected(terminal)) || (ends.Length == 2 && buses.Contains(bus));
            double baseKv = bus?.BaseKv ?? kv ?? throw branch.Fault("it is on no node, and has no base voltage");
            buses.Add(isOpen ? grid.AddInner(branch, "open end", baseKv, live) : bus!);
        }
        return ([.. buses], isOn);
    }
}
