namespace PowerFlow.Core.Equations;

/// <summary>A first guess at every bus's voltage, by position, in p.u. and radians. Never write to its arrays: points share them.</summary>
internal sealed record StartingVoltages(double[] Vm, double[] Va, bool IsStored = false)
{
    /// <summary>The voltages that the buses themselves hold. Its arrays are empty.</summary>
    public static StartingVoltages Stored { get; } = new([], [], IsStored: true);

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

    public (double Vm, double Va) At(int position, Bus bus) =>
        IsStored ? (StoredVm(bus), double.DegreesToRadians(bus.VaDeg)) : (Vm[position], Va[position]);
}
