using PowerFlow.Core.Equations;
using static System.FormattableString;

namespace PowerFlow.Core.Formats.Matpower;

/// <summary>
/// What a network holds and MATPOWER's tables cannot. Those tables get the nearest equivalent, for other tools; three more tables,
/// row for row beside them, and each <see cref="EquipmentTable"/> hold the exact data, for us.
/// </summary>
internal static class Details
{
    public const string OfBuses = "detail_bus";
    public const string OfGenerators = "detail_gen";
    public const string OfBranches = "detail_branch";
    public const string OfCurves = "detail_capability";
    public const string GeneratorIds = "detail_gen_id";
    public const string BranchIds = "detail_branch_id";

    public const string BusColumns = BusTotalColumns + " exponential_p exponential_q";
    public const string GeneratorColumns = FirstGeneratorColumns + " holds_voltage available";
    public const string CurveColumns = "gen p q_min q_max";
    public const string BranchColumns = BranchShuntColumns + " rated_by_current is_transformer";

    // All that files of release 1.0 have.
    private const string BusTotalColumns = "load_p load_q shunt_p shunt_q current_p current_q impedance_p impedance_q star_point";
    private const string FirstGeneratorColumns = "is_pool has_cost regulated_bus setpoint share q_per_p";
    private const string BranchShuntColumns = "g_from b_from g_to b_to";

    public static double[] Row(Bus bus) =>
    [
        bus.LoadMw, bus.LoadMvar, bus.ShuntMw, bus.ShuntMvar, bus.CurrentLoadMw, bus.CurrentLoadMvar,
        bus.ImpedanceLoadMw, bus.ImpedanceLoadMvar, bus.IsStarPoint ? 1 : 0,
        ExponentialLoads.Excess(bus, bus.VmPu).P, ExponentialLoads.Excess(bus, bus.VmPu).Q,
    ];

    public static double[] Row(Generator generator, bool isPool) =>
    [
        isPool ? 1 : 0, generator.Cost is null ? 0 : 1, generator.RegulatedBus ?? 0, generator.VoltageSetpointPu,
        generator.RegulationSharePercent, generator.FixedMvarPerMw ?? double.NaN,
        generator.HoldsVoltage is { } holds ? holds ? 1 : 0 : double.NaN, generator.AvailableMw ?? double.NaN,
    ];

    /// <summary>The inner points of capability curves, whose ends are in MATPOWER's own table.</summary>
    public static double[][] CurveRows(Network network) =>
    [
        .. network.Generators.SelectMany((unit, k) =>
            (unit.Capability?.Between ?? []).Select(point => new[] { k + 1, point.PMw, point.QMinMvar, point.QMaxMvar })),
    ];

    public static double[] Row(Branch branch) =>
    [
        branch.FromShuntGPu, branch.FromShuntBPu, branch.ToShuntGPu, branch.ToShuntBPu,
        branch.RatingIsCurrent ? 1 : 0, branch.IsTransformer ? 1 : 0,
    ];

    /// <summary>PD, QD, GS and BS of each bus that draw, at its stored voltage, what its whole load and its branches' shunts do.</summary>
    /// <param name="network">The network.</param>
    /// <param name="excess">What exponential loads added at a bus position when a file was written; null to work it out.</param>
    public static double[][] Equivalents(Network network, Func<int, (double P, double Q)>? excess = null)
    {
        excess ??= k => ExponentialLoads.Excess(network.Buses[k], network.Buses[k].VmPu);
        double[][] totals = [.. network.Buses.Select((bus, k) => (double[])
        [
            bus.LoadMw + bus.CurrentLoadMw * bus.VmPu + excess(k).P, bus.LoadMvar + bus.CurrentLoadMvar * bus.VmPu + excess(k).Q,
            bus.ShuntMw + bus.ImpedanceLoadMw, bus.ShuntMvar - bus.ImpedanceLoadMvar,
        ])];
        foreach (var branch in network.Branches.Where((_, k) => network.Topology.BranchLive[k]))
        {
            AddShunt(totals[network.PositionOf(branch.FromBus)], branch.FromShuntGPu, branch.FromShuntBPu);
            AddShunt(totals[network.PositionOf(branch.ToBus)], branch.ToShuntGPu, branch.ToShuntBPu);
        }
        return totals;

        void AddShunt(double[] total, double g, double b) =>
            (total[2], total[3]) = (total[2] + g * network.BaseMva, total[3] + b * network.BaseMva);
    }

    /// <summary>Returns the network as it was before it was written, given the one that MATPOWER's tables describe.</summary>
    public static Network Restore(Network plain, CaseFields fields, ReadLog log)
    {
        var buses = Table(OfBuses, BusTotalColumns, plain.Buses.Length);
        var generators = Table(OfGenerators, FirstGeneratorColumns, plain.Generators.Length);
        var branches = Table(OfBranches, BranchShuntColumns, plain.Branches.Length);
        log.Problems.ThrowIfAny();

        var network = generators is null ? plain : RestoreGenerators(plain, generators);
        if (generators is not null && fields.Table(OfCurves, leastColumns: 4) is { } curves)
        {
            var points = Enumerable.Range(0, curves.RowCount).ToLookup(
                row => curves[row, 0], row =>
                    new CapabilityPoint { PMw = curves[row, 1], QMinMvar = curves[row, 2], QMaxMvar = curves[row, 3] });
            network = network.WithGenerators((unit, row) =>
                unit.Capability is { } curve ? unit with { Capability = curve with { Between = [.. points[row]] } } : unit);
        }
        if (branches is not null)
        {
            network = network.WithBranches((branch, row) => branch with
            {
                FromShuntGPu = branches[row - 1, 0],
                FromShuntBPu = branches[row - 1, 1],
                ToShuntGPu = branches[row - 1, 2],
                ToShuntBPu = branches[row - 1, 3],
                RatingIsCurrent = branch.RatingIsCurrent || (branches.ColumnCount > 4 && branches[row - 1, 4] != 0),
                IsTransformer = branches.ColumnCount > 5 && branches[row - 1, 5] != 0,
            });
        }
        var equipped = EquipmentReader.Read(network, fields, log);
        return buses is null ? equipped : RestoreBuses(network, equipped, buses);

        MatpowerTable? Table(string name, string columns, int rows)
        {
            var table = fields.Table(name, leastColumns: columns.Split(' ').Length);
            if (table is not null && table.RowCount != rows)
                log.Problems.Add(table.Place, Invariant($"{name} has {table.RowCount} rows, but the table that it adds to has {rows}"));
            return table;
        }
    }

    private static Network RestoreBuses(Network plain, Network equipped, MatpowerTable table)
    {
        var written = equipped.WithBuses(bus => Restore(bus, table.Row(plain.PositionOf(bus.Id))));

        // Whatever has been edited since then counts, in the bus table or among the loads and shunts. Where nothing has, the differences
        // are exactly zero.
        double[][] equivalents = Equivalents(written, k => table.ColumnCount > 10 ? (table[k, 9], table[k, 10]) : default);
        return written.WithBuses(bus =>
        {
            var (edited, expected) = (plain.Bus(bus.Id), equivalents[plain.PositionOf(bus.Id)]);
            bus = WithEditedLists(bus, equipped.Bus(bus.Id));
            return bus with
            {
                LoadMw = bus.LoadMw + (edited.LoadMw - expected[0]),
                LoadMvar = bus.LoadMvar + (edited.LoadMvar - expected[1]),
                ShuntMw = bus.ShuntMw + (edited.ShuntMw - expected[2]),
                ShuntMvar = bus.ShuntMvar + (edited.ShuntMvar - expected[3]),
            };
        });
    }

    /// <summary>A list that no longer adds up to the totals that were written with it has been edited, and stands.</summary>
    private static Bus WithEditedLists(Bus written, Bus listed) => written with
    {
        Loads = listed.HasIndividualLoads && !written.Loads.SequenceEqual(listed.Loads) ? listed.Loads : default,
        Shunts = listed.HasIndividualShunts && !written.Shunts.SequenceEqual(listed.Shunts) ? listed.Shunts : default,
    };

    private static Bus Restore(Bus bus, ReadOnlySpan<double> cells) => bus with
    {
        LoadMw = cells[0],
        LoadMvar = cells[1],
        ShuntMw = cells[2],
        ShuntMvar = cells[3],
        CurrentLoadMw = cells[4],
        CurrentLoadMvar = cells[5],
        ImpedanceLoadMw = cells[6],
        ImpedanceLoadMvar = cells[7],
        IsStarPoint = cells[8] != 0,
    };

    private static Network RestoreGenerators(Network plain, MatpowerTable table)
    {
        var builder = plain.ToBuilder();
        builder.Generators.Clear();
        for (int row = 0; row < table.RowCount; row++)
        {
            var generator = plain.Generators[row];
            var cells = table.Row(row);
            int regulated = table.Integer(row, 2, "the regulated bus");
            if (cells[0] == 0)
            {
                builder.AddGenerator(generator with
                {
                    // The placeholder for an absent cost is zero, so any other one has been filled in since.
                    Cost = cells[1] == 0 && generator.Cost == CostCurve.Free ? null : generator.Cost,
                    RegulatedBus = regulated == 0 ? null : regulated,
                    VoltageSetpointPu = regulated == 0 ? generator.VoltageSetpointPu : cells[3],
                    RegulationSharePercent = cells[4],
                    FixedMvarPerMw = double.IsNaN(cells[5]) ? null : cells[5],
                    HoldsVoltage = cells.Length > 6 && !double.IsNaN(cells[6]) ? cells[6] != 0 : null,
                    AvailableMw = cells.Length > 7 && !double.IsNaN(cells[7]) ? cells[7] : null,
                });
            }
            else if (generator is { InService: true, Cost: { IsPiecewiseLinear: false, Coefficients: [] or [0, _] } cost })
            {
                builder.AddPool(AsPool(generator, cost.Coefficients.LastOrDefault()));
            }
            else
            {
                builder.AddGenerator(generator);
            }
        }
        return builder.Build();
    }

    private static Pool AsPool(Generator generator, double pricePerMwh) => new()
    {
        Bus = generator.Bus,
        Name = generator.Name,
        PricePerMwh = pricePerMwh,
        PMw = generator.PMw,
        QMvar = generator.QMvar,
        PMinMw = generator.PMinMw,
        PMaxMw = generator.PMaxMw,
        QMinMvar = generator.QMinMvar,
        QMaxMvar = generator.QMaxMvar,
    };
}
