using PowerFlow.Core;
using PowerFlow.Core.Formats;
using PowerFlow.Hvdc.DcGrids;

namespace PowerFlow.Hvdc.Formats;

/// <summary>Writes a network's DC grids as the AC/DC tables of a MATPOWER case.</summary>
internal static class AcDcWriter
{
    public static void Write(MatpowerOutput file)
    {
        var grids = file.Network.DcGrids();
        InputException.ThrowIfAny([.. Obstacles(file.Network)]);
        if (grids.IsEmpty)
            return;

        double baseMva = file.Network.BaseMva;
        List<double[]> buses = [], lines = [], generators = [];
        var converters = new ConverterTable(baseMva);
        bool keepNumbers = grids.SelectMany(grid => grid.Buses).CountBy(bus => bus.Id).All(uses => uses.Value == 1);
        foreach (var (position, grid) in grids.Index())
        {
            var written = grid.Buses.Index().ToDictionary(
                item => item.Item.Id, item => keepNumbers ? item.Item : item.Item with { Id = buses.Count + item.Index + 1 });
            buses.AddRange(grid.Buses.Select(bus => (double[])
                [written[bus.Id].Id, position + 1, bus.LoadMw, bus.VPu, bus.BaseKv, bus.VMaxPu, bus.VMinPu, 0]));
            lines.AddRange(grid.Lines.Select(line => Row(line, End(line.FromBus), End(line.ToBus), baseMva)));
            generators.AddRange(grid.Generators.Select(generator => Row(generator, written[generator.DcBus].Id, baseMva)));
            foreach (var converter in grid.Converters)
                converters.Add(converter, written[converter.DcBus].Id);
            file.MarkWritten(grid);

            // A line that is out of service may end at a bus that is gone.
            DcBus End(int id) => written.GetValueOrDefault(id) ?? new DcBus { Id = keepNumbers ? id : 0, BaseKv = 1 };
        }

        file.AddNumber("dcpol", grids[0].Poles);
        file.AddNumber(AcDcColumns.AsWritten, 1);
        file.AddTable("busdc", AcDcColumns.Buses.Split(' '), buses);
        converters.WriteTo(file);
        file.AddTable("branchdc", AcDcColumns.Lines.Split(' '), lines);
        if (generators.Count > 0)
            file.AddTable("gendc", AcDcColumns.Generators.Split(' '), generators);
    }

    private static IEnumerable<InputProblem> Obstacles(Network network)
    {
        const string Remedy = "keep it in a study file, and remove it from the network to be saved";
        foreach (var farm in network.WindFarms())
            yield return new($"wind farm {farm.Name}", $"a MATPOWER case has no table for wind farms; {Remedy}");
        var grids = network.DcGrids();
        foreach (var grid in grids)
        {
            var names = new DcNames(grid.Name, IsLink: false);
            if (grid.Poles != grids[0].Poles)
                yield return new(grid.Name, $"a MATPOWER case has one number of poles, and {grids[0].Name} has another");
            if (grid.Converters.Any(converter => converter.Hub is not null))
                yield return new(grid.Name, $"a MATPOWER case has no table for this grid's offshore hubs; {Remedy}");
            foreach (var (k, generator) in grid.Generators.Index())
            {
                if (generator.Cost.Coefficients.Length > 3
                    || generator.Control is { Mode: DcControlMode.Current } or { CompoundingOhm: not 0 })
                    yield return new(names.Generator(k), "gendc holds costs up to the second degree, and no current order or compounding");
            }
        }
    }

    private static double[] Row(DcLine line, DcBus from, DcBus to, double baseMva) =>
    [
        from.Id, to.Id, line.ResistanceOhm * baseMva / (from.BaseKv * from.BaseKv), 0, 0,
        line.RatingMw, line.RatingMw, line.RatingMw, line.InService ? 1 : 0,
    ];

    private static double[] Row(DcGenerator generator, int bus, double baseMva)
    {
        // The format's droop has no power at its set-point, so the set-point moves to where the power is zero.
        var (control, cost) = (generator.Control, generator.Cost.Coefficients);
        bool droops = control.GainMwPerPu != 0;
        return
        [
            bus, control.PMw, droops ? control.VPu + control.PMw / control.GainMwPerPu : control.VPu, baseMva, generator.InService ? 1 : 0,
            generator.PMaxMw, generator.PMinMw, droops ? 3 : control.Mode == DcControlMode.Voltage ? 2 : 1,
            droops ? -baseMva / control.GainMwPerPu : 0, cost.ElementAtOrDefault(2), cost.ElementAtOrDefault(1), cost.ElementAtOrDefault(0),
        ];
    }
}
