using System.Numerics;
using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Tests.Equations;

/// <summary>Small invented networks, and the laws that every solved state must obey.</summary>
internal static class Circuits
{
    /// <summary>A generator at 10 per MWh, one lossless line of 0.1 p.u., and a load.</summary>
    public static Network TwoBus(double loadMw = 100, double loadMvar = 0) => new NetworkBuilder()
        .AddBus(new Bus { Id = 1, Type = BusType.Reference })
        .AddBus(new Bus { Id = 2, LoadMw = loadMw, LoadMvar = loadMvar })
        .AddGenerator(new Generator { Bus = 1, PMaxMw = 1000, Cost = CostCurve.Linear(10) })
        .AddBranch(new Branch { FromBus = 1, ToBus = 2, XPu = 0.1 })
        .Build();

    public static Network Change(this Network network, Action<NetworkBuilder> change)
    {
        var builder = network.ToBuilder();
        change(builder);
        return builder.Build();
    }

    public static Network Plus(this Network network, Generator generator) => network.Change(builder => builder.AddGenerator(generator));

    /// <summary>A ring with chords that has one of everything, with bus numbers 10, 20 and so on.</summary>
    public static Network Mesh(int seed, int size = 12)
    {
        var random = new Random(seed);
        double Between(double low, double high) => low + (high - low) * random.NextDouble();
        var builder = new NetworkBuilder();
        for (int k = 1; k <= size; k++)
        {
            builder.AddBus(new Bus
            {
                Id = 10 * k,
                Type = k == 1 ? BusType.Reference : k % 3 == 1 ? BusType.Pv : BusType.Pq,
                VaDeg = k == 1 ? 7 : 0,
                LoadMw = Between(5, 25),
                LoadMvar = Between(0, 8),
                CurrentLoadMw = k % 2 * Between(0, 5),
                CurrentLoadMvar = k % 2 * Between(0, 2),
                ImpedanceLoadMw = k % 2 * Between(0, 5),
                ImpedanceLoadMvar = k % 2 * Between(-2, 2),
                ShuntMw = k % 4 == 0 ? 1 : 0,
                ShuntMvar = k % 4 == 0 ? Between(-5, 10) : 0,
            });
            builder.AddBranch(new Branch
            {
                FromBus = 10 * k,
                ToBus = 10 * (k % size + 1),
                RPu = Between(0.005, 0.02),
                XPu = Between(0.03, 0.1),
                BPu = Between(0, 0.04),
                RatingMva = 150,
            });
            if (k % 3 == 1)
                AddPlantAndChord(k);
        }
        builder.AddPool(new Pool { Bus = 20, PricePerMwh = 21, PMaxMw = 30, QMinMvar = -5, QMaxMvar = 5, PMw = 10 });
        builder.AddTransfer(new Transfer
        {
            FromBus = 30,
            ToBus = 80,
            PFromMw = 12,
            PMaxMw = 20,
            LossMw = 0.2,
            LossFraction = 0.01,
            QFromMinMvar = -15,
            QFromMaxMvar = 15,
            QToMinMvar = -15,
            QToMaxMvar = 15,
        });
        return builder.Build();

        void AddPlantAndChord(int k)
        {
            builder.AddGenerator(new Generator
            {
                Bus = 10 * k,
                PMw = 45,
                PMaxMw = 150,
                QMinMvar = -25,
                QMaxMvar = 35,
                VoltageSetpointPu = Between(1, 1.04),
                Cost = CostCurve.Polynomial(5, Between(10, 25), 0.02, 1e-4),
                ReactiveCost = CostCurve.Quadratic(0.01, 0, 0),
            });
            builder.AddBranch(new Branch
            {
                FromBus = 10 * k,
                ToBus = 10 * ((k + 4) % size + 1),
                RPu = 0.004,
                XPu = Between(0.08, 0.15),
                TapRatio = Between(0.97, 1.03),
                ShiftDeg = Between(-3, 3),
                AngleMinDeg = -20,
                AngleMaxDeg = 25,
                FromShuntGPu = 0.002,
                FromShuntBPu = -0.01,
                ToShuntGPu = 0.001,
                ToShuntBPu = 0.02,
            });
        }
    }

    public static GridState Optimum(this Network network) => Optimum(network.OptimalPowerFlow());

    public static GridState Optimum(this OptimalPowerFlow study)
    {
        var result = study.Solve();
        Assert.Equal(SolveStatus.Solved, result.Status);
        return result.State;
    }

    public static GridState Flow(this Network network) => Flow(network.LoadFlow());

    public static GridState Flow(this LoadFlow study)
    {
        var result = study.Solve();
        Assert.True(result.IsSolved, string.Join("; ", result.Diagnosis));
        return result.State;
    }

    public static Complex Voltage(this BusResult bus) => Complex.FromPolarCoordinates(bus.VmPu, double.DegreesToRadians(bus.VaDeg));

    /// <summary>Kirchhoff's current law at every bus, from the reported numbers alone.</summary>
    public static void AssertBalanced(GridState state, double toleranceMva = 1e-4)
    {
        var surplus = state.Buses.ToDictionary(bus => bus.Id, bus =>
            -new Complex(bus.LoadMw, bus.LoadMvar)
            - new Complex(state.Network.Bus(bus.Id).ShuntMw, -state.Network.Bus(bus.Id).ShuntMvar) * bus.VmPu * bus.VmPu);
        foreach (var generator in state.Generators)
            surplus[generator.Bus] += new Complex(generator.PMw, generator.QMvar);
        foreach (var pool in state.Pools)
            surplus[pool.Bus] += new Complex(pool.PMw, pool.QMvar);
        foreach (var transfer in state.Transfers)
        {
            surplus[transfer.FromBus] += new Complex(-transfer.SentMw, transfer.QFromMvar);
            surplus[transfer.ToBus] += new Complex(transfer.ReceivedMw, transfer.QToMvar);
        }
        foreach (var branch in state.Branches)
        {
            surplus[branch.FromBus] -= new Complex(branch.PFromMw, branch.QFromMvar);
            surplus[branch.ToBus] -= new Complex(branch.PToMw, branch.QToMvar);
        }
        Assert.All(surplus.Values, value => Assert.InRange(value.Magnitude, 0, toleranceMva));
    }
}

/// <summary>A device made of a function, which returns the one expression that its result reports.</summary>
internal sealed record Probe(string Name, int Bus, Func<OperatingPoint, AcNode, Expr> Build) : IDevice
{
    public IReadOnlyList<int> Buses => [Bus];

    public DeviceReader AddTo(OperatingPoint point)
    {
        var reported = Build(point, point.Bus(Bus));
        return solution => new Reading(Name, solution.Value(reported));
    }

    public sealed record Reading(string Name, double Value) : IDeviceResult
    {
        public void WriteTo(ResultTables tables) => tables.AddRow("probes").Add("name", Name).Add("value", Value);
    }
}
