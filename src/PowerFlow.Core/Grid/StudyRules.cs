using PowerFlow.Common;
using static System.FormattableString;

namespace PowerFlow.Core.Grid;

/// <summary>What a study needs of the live elements, checked before it solves. Limits and costs never block a power flow.</summary>
internal static class StudyRules
{
    public static void CheckForLoadFlow(Network network, bool linear = false)
    {
        var problems = new ProblemList();
        CheckCircuit(network, linear, problems);
        var topology = network.Topology;
        for (int k = 0; k < network.Generators.Length; k++)
        {
            var generator = network.Generators[k];
            var check = new ElementCheck(problems, k, generator);
            if (!linear && topology.GeneratorLive[k] && network.Buses[topology.GeneratorBus[k]].Type != BusType.Pq)
                check.Positive("the voltage set-point", generator.VoltageSetpointPu);
        }
        problems.ThrowIfAny();
    }

    /// <param name="network">The network to optimise.</param>
    /// <param name="linear">Whether the model is linear, and so has no voltage magnitudes and no reactive power.</param>
    public static void CheckForOptimalPowerFlow(Network network, bool linear)
    {
        var problems = new ProblemList();
        CheckCircuit(network, linear, problems);
        if (!linear)
            CheckVoltageLimits(network, problems);
        CheckGeneratorLimits(network, linear, problems);
        CheckBranchLimits(network, problems);
        CheckTransferLimits(network, linear, problems);
        CheckCosts(network, problems);
        problems.ThrowIfAny();
    }

    private static void CheckCircuit(Network network, bool linear, ProblemList problems)
    {
        var topology = network.Topology;
        bool anyReported = false;
        foreach (var island in topology.Islands)
        {
            // A dead island without load is left out of the study, like an isolated bus.
            if (island.IsSupplied || !island.Buses.Any(bus => network.Buses[bus].HasLoad))
                continue;
            int[] ids = [.. island.Buses.Select(bus => network.Buses[bus].Id)];
            double loadMw = island.Buses.Sum(bus => network.Buses[bus].NominalLoadMw);
            problems.Add(
                Prose.Some("bus", "buses", ids),
                Invariant($"this island has {loadMw:0.###} MW of load and no supply; connect it, or mark its buses as isolated"));
            anyReported = true;
        }
        if (!anyReported && !topology.BusLive.Contains(true))
            problems.Add(network.Name, "no bus in service has any supply");

        for (int k = 0; k < network.Branches.Length; k++)
        {
            var branch = network.Branches[k];
            if (!topology.BranchLive[k])
                continue;
            var check = new ElementCheck(problems, k, branch);
            if (Math.Abs(branch.RPu) + Math.Abs(branch.XPu) < 1 / ElementCheck.Huge)
                check.Fail("its impedance is zero; give it a small reactance or merge its buses");
            else if (linear && Math.Abs(branch.XPu) < 1 / ElementCheck.Huge)
                check.Fail("its reactance is zero, and the linear model divides by it");
        }
        StructureRules.CheckDevices(network, problems);
    }

    private static void CheckVoltageLimits(Network network, ProblemList problems)
    {
        bool[] live = network.Topology.BusLive;
        for (int k = 0; k < live.Length; k++)
        {
            var bus = network.Buses[k];
            var check = new ElementCheck(problems, k, bus);
            if (live[k])
                check.Ordered("voltage", bus.VMinPu, bus.VMaxPu, "p.u.");
            if (live[k] && bus.VMaxPu <= 0)
                check.Positive("the highest allowed voltage", bus.VMaxPu);
        }
    }

    private static void CheckGeneratorLimits(Network network, bool linear, ProblemList problems)
    {
        bool[] live = network.Topology.GeneratorLive;
        for (int k = 0; k < live.Length; k++)
        {
            if (!live[k])
                continue;
            var generator = network.Generators[k];
            var check = new ElementCheck(problems, k, generator);
            check.Ordered("active power", generator.PMinMw, generator.PMaxMw, "MW");
            if (linear)
                continue;
            check.Ordered("reactive power", generator.QMinMvar, generator.QMaxMvar, "Mvar");
            if (generator.Capability is { Rises: false } curve)
                check.Fail(Invariant($"its capability curve must rise in output, but runs from {curve.P1Mw} to {curve.P2Mw} MW"));
        }
    }

    private static void CheckBranchLimits(Network network, ProblemList problems)
    {
        bool[] live = network.Topology.BranchLive;
        for (int k = 0; k < live.Length; k++)
        {
            if (!live[k])
                continue;
            var branch = network.Branches[k];
            var check = new ElementCheck(problems, k, branch);
            check.Ordered("angle", branch.AngleMinDeg, branch.AngleMaxDeg, "degrees");
            if (branch.RatingMva < 1 / ElementCheck.Huge)
                check.Fail(Invariant($"its rating is {branch.RatingMva} MVA; it must be positive, or infinite for no limit"));
        }
    }

    private static void CheckTransferLimits(Network network, bool linear, ProblemList problems)
    {
        bool[] live = network.Topology.TransferLive;
        for (int k = 0; k < live.Length; k++)
        {
            if (!live[k])
                continue;
            var transfer = network.Transfers[k];
            var check = new ElementCheck(problems, k, transfer);
            check.Ordered("active power", transfer.SendingRangeMw.Min, transfer.SendingRangeMw.Max, "MW");
            if (linear)
                continue;
            check.Ordered("from-end reactive power", transfer.QFromMinMvar, transfer.QFromMaxMvar, "Mvar");
            check.Ordered("to-end reactive power", transfer.QToMinMvar, transfer.QToMaxMvar, "Mvar");
        }
    }

    private static void CheckCosts(Network network, ProblemList problems)
    {
        const string Remedy = "supply them with Network.WithCost or in a study file";
        bool[] live = network.Topology.GeneratorLive;
        var rows = new List<int>();
        bool anyCost = false;
        for (int k = 0; k < live.Length; k++)
        {
            var generator = network.Generators[k];
            anyCost |= generator.Cost is not null;

            // A unit whose output is fixed, such as a synchronous condenser, needs no cost.
            if (live[k] && generator.Cost is null && generator.PMinMw != generator.PMaxMw)
                rows.Add(k + 1);
        }
        if (rows.Count > 0 && !anyCost)
            problems.Add(network.Name, $"an optimal power flow needs generator costs, and this network has none; {Remedy}");
        else if (rows.Count > 0)
            problems.Add(Prose.Some("generator", "generators", rows), $"costs are missing; {Remedy}");
    }
}
