using PowerFlow.Core.Formats;

namespace PowerFlow.Hvdc.Formats;

/// <summary>Writes a network's DC grids as the AC/DC tables of a MATPOWER case.</summary>
internal static class AcDcWriter
{
    public static void Write(MatpowerOutput file)
    {
        // A case has one number of poles.
        var grids = file.Network.DcGrids().RemoveAll(grid => !Fits(grid));
        grids = grids.RemoveAll(grid => grid.Poles != grids[0].Poles);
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

    /// <summary>The tables have no hubs, and gendc has costs up to the second degree, and no current order or compounding.</summary>
    private static bool Fits(DcGrid grid) =>
        grid.Converters.All(converter => converter.Hub is null) && grid.Generators.All(generator =>
            generator is { Cost.Coefficients.Length: <= 3, Control: { Mode: not DcControlMode.Current, CompoundingOhm: 0 } });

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
