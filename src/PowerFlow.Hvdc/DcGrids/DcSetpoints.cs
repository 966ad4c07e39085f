namespace PowerFlow.Hvdc.DcGrids;

/// <summary>Stores a solved state in its DC grid, as the orders of a power flow.</summary>
internal static class DcSetpoints
{
    public static DcGrid From(DcGrid grid, DcGridResult state)
    {
        var voltages = state.Buses.ToDictionary(bus => bus.Id, bus => bus.VPu);
        var results = state.Converters.ToDictionary(result => result.Row - 1);
        var converters = grid.Converters.ToBuilder();
        var generators = grid.Generators.ToBuilder();
        foreach (var (k, result) in results)
            converters[k] = WithOrders(converters[k], result);
        foreach (var result in state.Generators)
            generators[result.Row - 1] = generators[result.Row - 1] with { Control = DcControl.Power(result.PMw) };

        // A hub whose converters here all have orders is balanced from another grid, or keeps the power flow's complaint.
        var balancing = results.Keys.Where(k => grid.Converters[k].DcControlOrDefault.Mode == DcControlMode.HubBalance)
            .DistinctBy(k => grid.Converters[k].Hub).ToHashSet();
        foreach (int k in balancing)
            converters[k] = converters[k] with { DcControl = DcControl.HubBalance };
        var offshore = results.Keys.Where(k => converters[k] is { Hub: not null, ControlsReactivePower: true });
        foreach (int k in offshore.DistinctBy(k => converters[k].Hub))
            converters[k] = converters[k] with { AcControl = AcControl.Voltage(results[k].VmPu) };

        foreach (var island in DcIsland.Of(grid).Where(island => island.HasTerminals))
        {
            int[] candidates = [.. island.Converters.Where(results.ContainsKey).Except(balancing).OrderByDescending(Fitness)];
            if (candidates is [var holder, ..])
                converters[holder] = converters[holder] with { DcControl = DcControl.Voltage(voltages[converters[holder].DcBus]) };
            else if (island.Generators is [var first, ..])
                generators[first] = generators[first] with { Control = DcControl.Voltage(voltages[generators[first].DcBus]) };
        }
        return grid with
        {
            Buses = [.. grid.Buses.Select(bus => bus with { VPu = voltages.GetValueOrDefault(bus.Id, bus.VPu) })],
            Converters = converters.ToImmutable(),
            Generators = generators.ToImmutable(),
        };

        // Failing one that held the voltage before, the strongest rectifier is surest to have an AC grid behind it.
        (bool, bool, double) Fitness(int k) =>
            grid.Converters[k].DcControlOrDefault.SetsVoltage ? (true, true, -k) : (false, grid.Converters[k].Hub is null, results[k].PMw);
    }

    private static Converter WithOrders(Converter converter, ConverterResult result)
    {
        double pMw = result.PMw;
        if (converter is LccStation lcc)
        {
            // An idle LCC may be a rounding error on the wrong side of zero.
            pMw = lcc.Direction * Math.Max(0, lcc.Direction * pMw);
            converter = lcc with { Tap = result.Tap ?? lcc.Tap };
        }
        return converter with
        {
            DcControl = DcControl.Power(pMw),
            AcControl = AcControl.ReactivePower(result.QMvar),
            CompensatorMvar = result.CompensatorMvar,
        };
    }
}
