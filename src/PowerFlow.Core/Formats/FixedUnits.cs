namespace PowerFlow.Core.Formats;

/// <summary>Generators that stand in a file for what it cannot hold, and leave a power flow as it was.</summary>
internal static class FixedUnits
{
    /// <summary>Adds a unit that holds no voltage. The last one on a bus decides what its plant holds, so it repeats the others.</summary>
    public static void Add(NetworkBuilder builder, int busPosition, Generator unit)
    {
        var bus = builder.Buses[busPosition];
        var plant = builder.Generators.LastOrDefault(other => other.InService && other.Bus == bus.Id);
        if (plant is null && bus.Type == BusType.Pv)
            builder.Buses[busPosition] = bus with { Type = BusType.Pq };
        builder.AddGenerator(unit with
        {
            QMinMvar = unit.QMvar,
            QMaxMvar = unit.QMvar,
            MachineBaseMva = builder.BaseMva,
            VoltageSetpointPu = (plant ?? unit).VoltageSetpointPu,
            RegulatedBus = plant?.RegulatedBus,
            RegulationSharePercent = (plant ?? unit).RegulationSharePercent,
        });
    }
}
