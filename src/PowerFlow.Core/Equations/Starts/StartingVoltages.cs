namespace PowerFlow.Core.Equations;

/// <summary>A first guess at every bus's voltage, by position, in p.u. and radians. Never write to its arrays: points share them.</summary>
internal sealed record StartingVoltages(double[] Vm, double[] Va, bool IsStored = false)
{
    public static StartingVoltages Stored(Network network)
    {
        var start = new StartingVoltages(new double[network.Buses.Length], new double[network.Buses.Length], IsStored: true);
        for (int k = 0; k < start.Vm.Length; k++)
            (start.Vm[k], start.Va[k]) = (StoredVm(network.Buses[k]), double.DegreesToRadians(network.Buses[k].VaDeg));
        return start;
    }

    /// <summary>1 p.u. everywhere, at the angle of each island's reference.</summary>
    public static StartingVoltages Flat(Network network)
    {
        var start = new StartingVoltages(new double[network.Buses.Length], new double[network.Buses.Length]);
        Array.Fill(start.Vm, 1);
        foreach (var island in network.Topology.Islands.Where(island => island.IsSupplied))
        {
            double angle = double.DegreesToRadians(network.Buses[island.Reference].VaDeg);
            foreach (int bus in island.Buses)
                start.Va[bus] = angle;
        }
        return start;
    }

    /// <summary>Files hold a zero where no voltage was ever computed.</summary>
    public static double StoredVm(Bus bus) => bus.VmPu > 0 ? bus.VmPu : 1;
}
