using PowerFlow.Common;
using static System.FormattableString;

namespace PowerFlow.Core.Grid;

/// <summary>
/// What holds for every network: its buses exist and its values are numbers. The rest waits for a study, so it can be mended.
/// </summary>
internal static class StructureRules
{
    public static Dictionary<int, int> IndexBuses(IList<Bus> buses, ProblemList problems)
    {
        var positions = new Dictionary<int, int>(buses.Count);
        for (int k = 0; k < buses.Count; k++)
        {
            if (!positions.TryAdd(buses[k].Id, k))
                new ElementCheck(problems, k, buses[k]).Fail(Invariant($"the number {buses[k].Id} is used twice"));
        }
        return positions;
    }

    public static void Check(object element, int position, Dictionary<int, int> buses, ProblemList problems)
    {
        var check = new ElementCheck(problems, position, element);
        switch (element)
        {
            case Bus bus:
                Check(bus, check);
                EquipmentRules.Check(bus, buses, check);
                break;
            case Generator generator:
                Check(generator, buses, check);
                break;
            case Branch branch:
                Check(branch, buses, check);
                break;
            case Pool pool:
                Check(pool, buses, check);
                break;
            case Transfer transfer:
                Check(transfer, buses, check);
                break;
            case Area area:
                EquipmentRules.Check(area, buses, check);
                break;
            default:
                throw new ArgumentNullException(nameof(element));
        }
    }

    public static void CheckDevices(Network network, ProblemList problems)
    {
        HashSet<string> names = new(network.Devices.Length);
        HashSet<string> repeated = [.. network.Devices.Select(device => device.Name).Where(name => !names.Add(name))];
        foreach (var device in network.Devices)
            Check(device, network, repeated.Contains(device.Name), problems);
    }

    public static void CheckDevice(IDevice device, Network network, ProblemList problems) =>
        Check(device, network, network.Devices.Count(other => other.Name == device.Name) > 1, problems);

    private static void Check(IDevice device, Network network, bool sharesName, ProblemList problems)
    {
        if (string.IsNullOrWhiteSpace(device.Name))
            Fail("it needs a name");
        else if (sharesName)
            Fail("the name is used twice");

        int[] unknown = [.. device.Buses.Where(bus => !network.HasBus(bus)).Distinct()];
        foreach (int bus in unknown)
            Fail(Invariant($"there is no bus {bus}"));

        // A device may rely on its buses being there.
        foreach (var problem in unknown.Length == 0 ? device.Validate(network) : [])
            problems.Add(problem.Place, problem.Message);

        void Fail(string message) => problems.Add($"device '{device.Name}'", message);
    }

    private static void Check(Bus bus, ElementCheck check)
    {
        if (bus.Id <= 0)
            check.Fail("a bus number must be positive");
        if (bus.Type is < BusType.Pq or > BusType.Isolated)
            check.Fail("its type is unknown");
        check.Finite(
            "the load", bus.LoadMw, bus.LoadMvar, bus.CurrentLoadMw, bus.CurrentLoadMvar, bus.ImpedanceLoadMw, bus.ImpedanceLoadMvar);
        check.Finite("the shunt", bus.ShuntMw, bus.ShuntMvar);
        check.Finite("the voltage", bus.VmPu, bus.VaDeg, bus.BaseKv);
        check.Limits("voltage", bus.VMinPu, bus.VMaxPu);
    }

    private static void Check(Generator generator, Dictionary<int, int> buses, ElementCheck check)
    {
        check.KnownBus(generator.Bus, buses);
        if (generator.RegulatedBus is int regulated)
            check.KnownBus(regulated, buses);
        check.Finite("the output", generator.PMw, generator.QMvar);
        check.Finite("the voltage set-point", generator.VoltageSetpointPu);
        check.Finite("the share of regulation", generator.RegulationSharePercent);
        check.Finite("the ratio of Q to P", generator.FixedMvarPerMw ?? 0);
        check.NotNaN("the ramp rate", generator.RampMwPerMinute);
        check.NotNaN("the machine base", generator.MachineBaseMva);
        check.Limits("active power", generator.PMinMw, generator.PMaxMw);
        check.Limits("reactive power", generator.QMinMvar, generator.QMaxMvar);
        check.Finite("the available power", generator.AvailableMw ?? 0);
        foreach (var point in generator.Capability?.Between ?? [])
            check.Finite("a point of the capability curve", point.PMw, point.QMinMvar, point.QMaxMvar);
        if (generator.Capability is { } c)
            check.Finite("a point of the capability curve", c.P1Mw, c.P2Mw, c.Q1MinMvar, c.Q1MaxMvar, c.Q2MinMvar, c.Q2MaxMvar);
    }

    private static void Check(Branch branch, Dictionary<int, int> buses, ElementCheck check)
    {
        check.KnownBus(branch.FromBus, buses);
        check.KnownBus(branch.ToBus, buses);
        check.Finite("the impedance", branch.RPu, branch.XPu);
        check.Finite("a shunt", branch.BPu, branch.FromShuntGPu, branch.FromShuntBPu, branch.ToShuntGPu, branch.ToShuntBPu);
        check.Positive("the tap ratio", branch.TapRatio);
        check.Finite("the phase shift", branch.ShiftDeg);
        check.NotNaN("a rating", branch.RatingMva, branch.ShortTermRatingMva, branch.EmergencyRatingMva);
        check.Limits("angle", branch.AngleMinDeg, branch.AngleMaxDeg);
        EquipmentRules.Check(branch.RatioTap, "ratio tap changer", buses, check);
        EquipmentRules.Check(branch.PhaseTap, "phase tap changer", buses, check);
    }

    private static void Check(Pool pool, Dictionary<int, int> buses, ElementCheck check)
    {
        check.KnownBus(pool.Bus, buses);
        check.Finite("the schedule", pool.PMw, pool.QMvar);
        check.Finite("the price", pool.PricePerMwh);
        check.Limits("active power", pool.PMinMw, pool.PMaxMw);
        check.Limits("reactive power", pool.QMinMvar, pool.QMaxMvar);
        check.Ordered("active power", pool.PMinMw, pool.PMaxMw, "MW");
        check.Ordered("reactive power", pool.QMinMvar, pool.QMaxMvar, "Mvar");
    }

    private static void Check(Transfer transfer, Dictionary<int, int> buses, ElementCheck check)
    {
        check.KnownBus(transfer.FromBus, buses);
        check.KnownBus(transfer.ToBus, buses);
        check.Finite("the flow", transfer.PFromMw, transfer.QFromMvar, transfer.QToMvar);
        check.Finite("a voltage set-point", transfer.FromVoltagePu, transfer.ToVoltagePu);
        check.Finite("the loss", transfer.LossMw, transfer.LossFraction);
        if (transfer.LossFraction >= 1)
            check.Fail(Invariant($"the loss is {transfer.LossFraction} of the flow; it must be less than 1"));
        check.Limits("active power", transfer.PMinMw, transfer.PMaxMw);
        check.Limits("from-end reactive power", transfer.QFromMinMvar, transfer.QFromMaxMvar);
        check.Limits("to-end reactive power", transfer.QToMinMvar, transfer.QToMaxMvar);
    }
}
