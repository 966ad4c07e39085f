using PowerFlow.Core.Equations;

namespace PowerFlow.Core.Formats.Psse.Writing;

/// <summary>
/// Machines and bus types. In RAW a machine runs only at a bus of type 2 or 3, and holds its voltage only if it has reactive range.
/// </summary>
internal sealed class UnitWriter(RawDraft draft)
{
    // Enough to count as a range, and too little to matter.
    private const double LeastRangeMvar = 0.001;

    private readonly Network network = draft.Network;
    private readonly bool[] isSlack = new SlackBuses(draft.Network).IsReference;
    private readonly ILookup<int, Generator> running = draft.Network.Generators.Where(unit => unit.InService).ToLookup(unit => unit.Bus);

    /// <summary>The network with a generator after the others for each pool.</summary>
    public static Network WithPoolsAsUnits(Network network, CaseOutput output)
    {
        if (network.Pools.IsEmpty)
            return network;
        var builder = network.ToBuilder();
        builder.Pools.Clear();
        bool[] isSlack = new SlackBuses(network).IsReference;
        foreach (var (k, pool) in network.Pools.Index())
        {
            int position = network.PositionOf(pool.Bus);
            var bus = network.Buses[position];
            if (bus.Type == BusType.Reference && !isSlack[position])
                builder.Buses[position] = bus with { Type = BusType.Pq };
            FixedUnits.Add(builder, position, new Generator
            {
                Bus = pool.Bus,
                PMw = Math.Clamp(pool.PMw, pool.PMinMw, pool.PMaxMw),
                QMvar = Math.Clamp(pool.QMvar, pool.QMinMvar, pool.QMaxMvar),
                PMinMw = pool.PMinMw,
                PMaxMw = pool.PMaxMw,
                VoltageSetpointPu = StartingVoltages.StoredVm(bus),
            });
            output.Warn($"RAW has no pools, so {network.Describe(ElementId.Pool(k + 1))} is written as a machine, without its price");
        }
        return builder.Build();
    }

    /// <summary>IDE. The swing buses are those that take the slack in our own power flow.</summary>
    public int TypeOf(Bus bus) =>
        !bus.InService ? 4
        : running.Contains(bus.Id) ? (IsSwing(bus) ? 3 : 2)
        : bus.Type == BusType.Pv ? 2 : 1;

    public void AddGenerators()
    {
        var heldByTransfer = TransferWriter.HeldVoltages(network);
        foreach (var (k, unit) in network.Generators.Index())
        {
            var (bus, element) = (network.Bus(unit.Bus), ElementId.Generator(k + 1));
            var plant = unit.InService ? running[bus.Id].LastOrDefault(other => other.HoldsVoltage != false, unit) : unit;
            if (plant.RegulatedBus is int remote && (IsSwing(bus) || IsSwing(network.Bus(remote))) && plant.HoldsVoltage == true)
            {
                draft.Note("RAW has no remote control of or from a swing bus, so these hold their own stored voltage", element);
                plant = plant with { VoltageSetpointPu = bus.VmPu, RegulatedBus = null };
            }
            if (heldByTransfer.TryGetValue(bus.Id, out double held))
                plant = plant with { VoltageSetpointPu = held, RegulatedBus = null };
            var (least, most) = ReactiveRange(unit, bus, element);
            string? id = RawDraft.IdIn(unit.Name, bus.Id);
            draft.Generators.Add(
            [
                bus.Id, draft.Id("machine", id, bus.Id), unit.PMw, unit.QMvar, most, least,
                plant.VoltageSetpointPu, plant.RegulatedBus ?? 0,
                unit.MachineBaseMva > 0 ? unit.MachineBaseMva : network.BaseMva, 0, 1, 0, 0, 1, RawDraft.Flag(unit.InService),
                unit.RegulationSharePercent, unit.MostMw, unit.LeastMw, .. RawDraft.Owners, 0, 1,
            ]);
            if (unit.Cost is not null || unit.ReactiveCost is not null)
                draft.Note("RAW has no costs, so these are left out", element);
            if (unit.Capability is not null || unit.FixedMvarPerMw is not null)
                draft.Note("reactive limits that follow the output are left out", element);
        }
    }

    private bool IsSwing(Bus bus) => isSlack[network.PositionOf(bus.Id)];

    private (double Least, double Most) ReactiveRange(Generator unit, Bus bus, ElementId element)
    {
        if (!unit.InService || !bus.InService || IsSwing(bus))
            return (unit.QMinMvar, unit.QMaxMvar);
        if (!(unit.HoldsVoltage ?? bus.Type != BusType.Pq))
        {
            if (unit.QMinMvar != unit.QMaxMvar)
                draft.Note("machines that hold no voltage get their reactive output as both its limits", element);
            return (unit.QMvar, unit.QMvar);
        }
        bool needsRange = running[bus.Id].All(other => other.QMinMvar == other.QMaxMvar);
        return (unit.QMinMvar, unit.QMaxMvar + (needsRange ? LeastRangeMvar : 0));
    }
}
