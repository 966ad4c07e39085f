using static System.FormattableString;

namespace PowerFlow.Core.Formats.Matpower;

/// <summary>
/// What a network holds and MATPOWER's tables cannot. Those tables get the nearest equivalent, for other tools; three more tables,
/// row for row beside them, hold the exact data, for us.
/// </summary>
internal static class Details
{
    public const string OfBuses = "detail_bus";
    public const string OfGenerators = "detail_gen";
    public const string OfBranches = "detail_branch";

    public const string BusColumns = "load_p load_q shunt_p shunt_q current_p current_q impedance_p impedance_q star_point";
    public const string GeneratorColumns = "is_pool has_cost regulated_bus setpoint share q_per_p";
    public const string BranchColumns = "g_from b_from g_to b_to";

    public static double[] Row(Bus bus) =>
    [
        bus.LoadMw, bus.LoadMvar, bus.ShuntMw, bus.ShuntMvar, bus.CurrentLoadMw, bus.CurrentLoadMvar,
        bus.ImpedanceLoadMw, bus.ImpedanceLoadMvar, bus.IsStarPoint ? 1 : 0,
    ];

    public static double[] Row(Generator generator, bool isPool) =>
    [
        isPool ? 1 : 0, generator.Cost is null ? 0 : 1, generator.RegulatedBus ?? 0, generator.VoltageSetpointPu,
        generator.RegulationSharePercent, generator.FixedMvarPerMw ?? double.NaN,
    ];

    public static double[] Row(Branch branch) => [branch.FromShuntGPu, branch.FromShuntBPu, branch.ToShuntGPu, branch.ToShuntBPu];

    /// <summary>PD, QD, GS and BS of each bus that draw, at its stored voltage, what its whole load and its branches' shunts do.</summary>
    public static double[][] Equivalents(Network network)
    {
        double[][] totals = [.. network.Buses.Select(bus => (double[])
        [
            bus.LoadMw + bus.CurrentLoadMw * bus.VmPu, bus.LoadMvar + bus.CurrentLoadMvar * bus.VmPu,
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
        var buses = Table(OfBuses, BusColumns, plain.Buses.Length);
        var generators = Table(OfGenerators, GeneratorColumns, plain.Generators.Length);
        var branches = Table(OfBranches, BranchColumns, plain.Branches.Length);
        log.Problems.ThrowIfAny();

        var network = generators is null ? plain : RestoreGenerators(plain, generators);
        if (branches is not null)
        {
            network = network.WithBranches((branch, row) => branch with
            {
                FromShuntGPu = branches[row - 1, 0],
                FromShuntBPu = branches[row - 1, 1],
                ToShuntGPu = branches[row - 1, 2],
                ToShuntBPu = branches[row - 1, 3],
            });
        }
        return buses is null ? network : RestoreBuses(network, buses);

        MatpowerTable? Table(string name, string columns, int rows)
        {
            var table = fields.Table(name, leastColumns: columns.Split(' ').Length);
            if (table is not null && table.RowCount != rows)
                log.Problems.Add(table.Place, Invariant($"{name} has {table.RowCount} rows, but the table that it adds to has {rows}"));
            return table;
        }
    }

    private static Network RestoreBuses(Network plain, MatpowerTable table)
    {
        var written = plain.WithBuses(bus => Restore(bus, table.Row(plain.PositionOf(bus.Id))));

        // Whatever has been edited in the bus table since then counts. Where nothing has, the differences are exactly zero.
        double[][] equivalents = Equivalents(written);
        return written.WithBuses(bus =>
        {
            var (edited, expected) = (plain.Bus(bus.Id), equivalents[plain.PositionOf(bus.Id)]);
            return bus with
            {
                LoadMw = bus.LoadMw + (edited.LoadMw - expected[0]),
                LoadMvar = bus.LoadMvar + (edited.LoadMvar - expected[1]),
                ShuntMw = bus.ShuntMw + (edited.ShuntMw - expected[2]),
                ShuntMvar = bus.ShuntMvar + (edited.ShuntMvar - expected[3]),
            };
        });
    }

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
        PricePerMwh = pricePerMwh,
        PMw = generator.PMw,
        QMvar = generator.QMvar,
        PMinMw = generator.PMinMw,
        PMaxMw = generator.PMaxMw,
        QMinMvar = generator.QMinMvar,
        QMaxMvar = generator.QMaxMvar,
    };
}
