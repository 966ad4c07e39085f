using PowerFlow.Core.Grid;
using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Equations;

/// <summary>Generators, pools and transfers as a power flow sees them: scheduled outputs, held voltages and the slack.</summary>
internal sealed class Schedule
{
    private const double Open = double.PositiveInfinity;

    private readonly OperatingPoint point;
    private readonly Network network;
    private readonly Topology topology;
    private readonly Outputs outputs;
    private readonly SlackBuses slack;
    private readonly bool[] isReference;
    private readonly bool[] hasSlack;

    // For each bus, the place of its plant among the outputs' plants, counted from 1; 0 without one.
    private readonly int[] plantAt;

    private Schedule(OperatingPoint point, SlackBuses slack)
    {
        (this.point, network, topology, outputs) = (point, point.Network, point.Network.Topology, point.Outputs);
        this.slack = slack;
        outputs.Plants.Capacity = outputs.Balancing.Capacity = network.Generators.Length + topology.Islands.Length;
        (isReference, hasSlack, plantAt) = (slack.IsReference, new bool[network.Buses.Length], new int[network.Buses.Length]);
    }

    public static void AddTo(OperatingPoint point, SlackBuses slack)
    {
        var schedule = new Schedule(point, slack);
        schedule.AddGenerators();
        schedule.AddPools();
        schedule.AddTransfers();

        // A plant's members have no reactive output yet: the plant's one variable stands for them in the balance.
        point.Outputs.Supply(point);
        point.Outputs.Plants.ForEach(schedule.Regulate);
    }

    private void AddGenerators()
    {
        var moves = point.Settings.DistributesSlack ? DistributedSlack.AddTo(point, isReference, hasSlack) : null;
        for (int k = 0; k < network.Generators.Length; k++)
        {
            if (!topology.GeneratorLive[k])
                continue;
            var generator = network.Generators[k];
            int bus = topology.GeneratorBus[k];
            outputs.Generators[k].P = Active(bus, generator.PMw);
            if (moves?[k].Slope > 0)
                outputs.Generators[k].P = moves[k] with { Offset = generator.PMw / point.BaseMva };
            if (!point.Formulation.HasVoltages)
                continue;
            if (!Holds(generator, bus))
            {
                outputs.Generators[k].Q = new(generator.QMvar / point.BaseMva);
                continue;
            }

            var (min, max) = generator is { HoldsVoltage: true, Capability: { } curve }
                ? curve.RangeAt(Math.Max(curve.P1Mw, Math.Min(generator.PMw, curve.P2Mw)), generator.QMinMvar, generator.QMaxMvar)
                : (generator.QMinMvar, generator.QMaxMvar);
            var mvar = (min, max, generator.QMvar);
            var plant = Join(bus, generator, outputs.Generators, k, mvar, generator.VoltageSetpointPu, slack.RegulatedBus(k));
            plant.Share = generator.RegulationSharePercent > 0 ? generator.RegulationSharePercent / 100 : 1;
        }
    }

    /// <summary>A reference bus needs a voltage, so its units hold it if none of them is meant to.</summary>
    private bool Holds(Generator generator, int bus) => generator.HoldsVoltage switch
    {
        null => network.Buses[bus].Type != BusType.Pq || isReference[bus],
        false => isReference[bus]
            && !network.Generators.Any(unit => unit.Bus == generator.Bus && unit.InService && unit.HoldsVoltage != false),
        true => true,
    };

    private void AddPools()
    {
        for (int k = 0; k < network.Pools.Length; k++)
        {
            if (!topology.PoolLive[k])
                continue;
            var pool = network.Pools[k];
            int bus = topology.PoolBus[k];
            bool formsGrid = isReference[bus] && plantAt[bus] == 0;
            outputs.SetPrice(point, k);
            outputs.Pools[k].P = Active(bus, Math.Clamp(pool.PMw, pool.PMinMw, pool.PMaxMw));
            if (!point.Formulation.HasVoltages)
                continue;
            double voltage = StartingVoltages.StoredVm(network.Buses[bus]);
            if (formsGrid)
                Join(bus, pool, outputs.Pools, k, (pool.QMinMvar, pool.QMaxMvar, pool.QMvar), voltage);
            else
                outputs.Pools[k].Q = new(Math.Clamp(pool.QMvar, pool.QMinMvar, pool.QMaxMvar) / point.BaseMva);
        }
    }

    private void AddTransfers()
    {
        for (int k = 0; k < network.Transfers.Length; k++)
        {
            if (!topology.TransferLive[k])
                continue;
            var t = network.Transfers[k];
            outputs.SetSent(k, new(t.PFromMw / point.BaseMva));
            if (!point.Formulation.HasVoltages)
                continue;
            Join(topology.TransferFrom[k], t, outputs.TransferFrom, k, (t.QFromMinMvar, t.QFromMaxMvar, t.QFromMvar), t.FromVoltagePu);
            Join(topology.TransferTo[k], t, outputs.TransferTo, k, (t.QToMinMvar, t.QToMaxMvar, t.QToMvar), t.ToVoltagePu);
        }
    }

    /// <summary>The schedule, except for the first source on a reference bus, which takes the slack.</summary>
    private Affine Active(int bus, double scheduledMw)
    {
        if (!isReference[bus] || hasSlack[bus])
            return new(scheduledMw / point.BaseMva);
        hasSlack[bus] = true;
        var output = point.Model.AddVariable(-Open, Open, scheduledMw / point.BaseMva);
        outputs.Balancing.Add((output.Index, point.Buses[bus].P));
        return Affine.Of(output);
    }

    private Plant Join(
        int bus, object element, Injection[] injections, int position, (double Min, double Max, double Stored) mvar, double targetPu,
        int? regulatedBus = null)
    {
        double min = Math.Min(mvar.Min, mvar.Max), max = Math.Max(mvar.Min, mvar.Max), baseMva = point.BaseMva;
        var member = new Plant.Member(element, injections, position, min / baseMva, max / baseMva, mvar.Stored / baseMva)
        {
            RegulatedBus = regulatedBus ?? bus,
            TargetPu = targetPu,
        };
        if (plantAt[bus] > 0)
        {
            outputs.Plants[plantAt[bus] - 1].Add(member);
        }
        else
        {
            outputs.Plants.Add(new Plant(bus, member));
            plantAt[bus] = outputs.Plants.Count;
        }
        return outputs.Plants[plantAt[bus] - 1];
    }

    private void Regulate(Plant plant)
    {
        var (min, max, stored) = plant.Total;
        int row = point.Buses[plant.Bus].Q;

        // A reference bus stays one whatever its reactive output, so its limits are reported and not enforced.
        int q = isReference[plant.Bus] ? point.Model.AddColumn(-Open, Open, stored) : point.Model.AddColumn(min, max, stored);
        new Affine(0, 1, q).Supply(point.Model, row);
        outputs.Balancing.Add((q, row));
        plant.Variable = q;
        plant.Distribute(stored);
        point.Regulation.HoldVoltage(point.Buses[plant.RegulatedBus].Vm, plant.TargetPu, q, plant.Share);
        if (!plant.IsAtOdds)
            return;
        var wishes = plant.Members.DistinctBy(member => (member.RegulatedBus, member.TargetPu)).Select(member =>
            (member.Name + (member.RegulatedBus == plant.RegulatedBus ? "" : $" for {NameOf(member.RegulatedBus)}"), member.TargetPu));
        SetPoints.Warn(point, NameOf(plant.RegulatedBus), wishes, plant.TargetPu);

        string NameOf(int bus) => ElementNames.Of(network.Buses[bus], bus);
    }
}
