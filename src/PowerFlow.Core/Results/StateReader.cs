using System.Collections.Immutable;
using System.Numerics;
using PowerFlow.Common;
using PowerFlow.Core.Equations;
using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Results;

/// <summary>Keeps the numbers of a solved point, without its model, and makes the long lists of records from them only on demand.</summary>
internal sealed class StateReader
{
    private readonly Network network;
    private readonly ImmutableArray<Branch> branches;
    private readonly GridFormulation formulation;
    private readonly double[] values;
    private readonly NodeRun nodes;
    private readonly double commonLoadFactor;
    private readonly double[]? loadFactors;

    // The nodes whose balances add up to the prices; none without prices.
    private readonly NodeRun[] priced;
    private readonly double[] multipliers;
    private readonly double priceScale;
    private readonly Complex[] generators;
    private readonly bool isAcLoadFlow;

    public StateReader(OperatingPoint point, Solution solution, IEnumerable<OperatingPoint> copies)
    {
        (network, branches, formulation) = (point.Network, point.Moving.Branches(solution.Values), point.Formulation);
        var (outputs, topology) = (point.Outputs, network.Topology);
        (values, nodes, isAcLoadFlow) = (solution.Values, point.Buses.Nodes, point.Slack is not null && formulation.HasVoltages);
        (commonLoadFactor, loadFactors) = (point.Settings.LoadFactor, point.Demands.LoadFactors(solution));
        priceScale = 1 / (point.ObjectiveWeight * network.BaseMva);
        priced = double.IsNaN(priceScale) ? [] : [nodes, .. copies.Select(copy => copy.Buses.Nodes)];
        multipliers = priced.Length > 0 ? solution.RowMultipliers : [];

        outputs.Plants.ForEach(plant => plant.Distribute(values[plant.Variable]));
        generators = Array.ConvertAll(outputs.Generators, Power);
        Pools = Live(topology.PoolLive, k => new PoolResult
        {
            Row = k + 1,
            Bus = network.Pools[k].Bus,
            PMw = Power(outputs.Pools[k]).Real,
            QMvar = Power(outputs.Pools[k]).Imaginary,
            PricePerMwh = solution.Value(outputs.PoolPrices[k]),
        });
        ShedLoads = [.. ShedLoad.Of(point, solution)];
        Transfers = Live(topology.TransferLive, k => Transfer(k, Power(outputs.TransferFrom[k]), Power(outputs.TransferTo[k])));
        CostPerHour = SourceCost() + solution.Value(point.DeviceCost) + solution.Value(point.ScarcityCost);

        Complex Power(Injection injection) => new Complex(injection.P.ValueAt(values), injection.Q.ValueAt(values)) * network.BaseMva;
    }

    public ImmutableArray<PoolResult> Pools { get; }

    public ImmutableArray<TransferResult> Transfers { get; }

    public ImmutableArray<ShedLoad> ShedLoads { get; }

    public double CostPerHour { get; }

    private ILookup<int, ShedLoad> ShedAt => field ??= ShedLoads.ToLookup(load => load.Bus);

    public ImmutableArray<BusResult> Buses() => Live(network.Topology.BusLive, k =>
    {
        var (bus, (vm, va), factor, price) = (network.Buses[k], Voltage(k), loadFactors?[k] ?? commonLoadFactor, Price(k));
        var (p, q) = DemandEquations.Load<Real>(bus, vm);
        var excess = ExponentialLoads.Excess(bus, vm);
        var (shedMw, shedMvar) = ShedLoads.IsEmpty ? (0, 0) : (ShedAt[bus.Id].Sum(one => one.PMw), ShedAt[bus.Id].Sum(one => one.QMvar));
        return new BusResult
        {
            Id = bus.Id,
            Name = bus.Name,
            VmPu = vm,
            VaDeg = InStoredTurn(bus, double.RadiansToDegrees(va)),
            LoadMw = factor * (p.Value + excess.P) - shedMw,
            LoadMvar = factor * (q.Value + excess.Q) - shedMvar,
            ShedMw = shedMw,
            PricePerMwh = price.Real,
            PricePerMvarh = price.Imaginary,
            LoadFactor = factor,
        };
    });

    public ImmutableArray<GeneratorResult> Generators() => Live(network.Topology.GeneratorLive, k => new GeneratorResult
    {
        Row = k + 1,
        Bus = network.Generators[k].Bus,
        Name = network.Generators[k].Name,
        PMw = generators[k].Real,
        QMvar = generators[k].Imaginary,
        CostPerHour = GeneratorCost(k),
    });

    public ImmutableArray<BranchResult> Branches() => Live(network.Topology.BranchLive, k =>
    {
        var branch = branches[k];
        var flows = formulation.Flows(values, branch, nodes[network.Topology.BranchFrom[k]], nodes[network.Topology.BranchTo[k]]);
        return new BranchResult
        {
            Row = k + 1,
            FromBus = branch.FromBus,
            ToBus = branch.ToBus,
            Name = branch.Name,
            PFromMw = flows.PFrom.Value * network.BaseMva,
            QFromMvar = flows.QFrom.Value * network.BaseMva,
            PToMw = flows.PTo.Value * network.BaseMva,
            QToMvar = flows.QTo.Value * network.BaseMva,
            RatingMva = branch.RatingMva,
            RatedAt = branch.RatingIsCurrent
                ? (Voltage(network.Topology.BranchFrom[k]).Vm, Voltage(network.Topology.BranchTo[k]).Vm)
                : (1, 1),
        };
    });

    private static ImmutableArray<T> Live<T>(bool[] live, Func<int, T> read)
    {
        var results = ImmutableArray.CreateBuilder<T>(live.AsSpan().Count(true));
        for (int k = 0; k < live.Length; k++)
        {
            if (live[k])
                results.Add(read(k));
        }
        return results.MoveToImmutable();
    }

    // Some files count angles from 0 to 360 degrees. A power flow from their voltages stays in that turn, so one from a flat start does
    // too.
    private double InStoredTurn(Bus bus, double degrees) =>
        isAcLoadFlow && Math.Abs(bus.VaDeg) > 180 ? degrees + 360 * Math.Round((bus.VaDeg - degrees) / 360) : degrees;

    private (double Vm, double Va) Voltage(int bus) => formulation.Voltage(values, nodes[bus]);

    // Balances read "withdrawn minus supplied", so more load is a lower right-hand side.
    private Complex Price(int bus)
    {
        var price = priced.Length > 0 ? Complex.Zero : Complex.NaN;
        foreach (var run in priced)
        {
            if (run.IsLive(bus))
                price -= new Complex(multipliers[run[bus].P], run[bus].Q < 0 ? 0 : multipliers[run[bus].Q]) * priceScale;
        }
        return price;
    }

    private TransferResult Transfer(int k, Complex from, Complex to) => new()
    {
        Row = k + 1,
        FromBus = network.Transfers[k].FromBus,
        ToBus = network.Transfers[k].ToBus,
        SentMw = -from.Real,
        ReceivedMw = to.Real,
        QFromMvar = from.Imaginary,
        QToMvar = to.Imaginary,
    };

    // From the curves, not from the model, whose piecewise-linear costs are exact only where cost is what is minimised.
    private double SourceCost()
    {
        double cost = Pools.Sum(pool => pool.CostPerHour)
            + Transfers.Sum(transfer => network.Transfers[transfer.Row - 1].Cost?.CostPerHour(transfer.SentMw) ?? 0);
        bool[] live = network.Topology.GeneratorLive;
        for (int k = 0; k < live.Length; k++)
            cost += live[k] ? GeneratorCost(k) : 0;
        return cost;
    }

    private double GeneratorCost(int k) =>
        (network.Generators[k].Cost?.CostPerHour(generators[k].Real) ?? 0)
        + (formulation.HasVoltages ? network.Generators[k].ReactiveCost?.CostPerHour(generators[k].Imaginary) ?? 0 : 0);
}
