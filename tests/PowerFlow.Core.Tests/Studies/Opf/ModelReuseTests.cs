using PowerFlow.Core.Modeling;
using static PowerFlow.Core.Tests.Studies.Opf.OpfGrids;

namespace PowerFlow.Core.Tests.Studies.Opf;

public class ModelReuseTests
{
    private static readonly Network Grid = Ring().AddPool(8, 21, 40).AddDevice(new Turbine("T", 3, 30));

    [Fact]
    public void An_updated_model_gives_the_numbers_of_a_new_one()
    {
        var study = Grid.OptimalPowerFlow().WithOutages(Outage.OfBranch(1));
        var (anchor, session) = (study.Solve(), study.CreateSession());
        var growth = new AdjustableGrowth { Most = 1.01 };
        session.StartFrom(anchor).SolveWith(growth);

        growth.Most = 1.03;
        var updated = session.StartFrom(anchor).SolveWith(growth);

        var built = study.CreateSession().StartFrom(anchor).SolveWith(new AdjustableGrowth { Most = 1.03 });
        Assert.Equal((1, 1), (growth.Builds, growth.Updates));
        Assert.Equal(1.03, updated.Solution.Value(growth.Factor), 1e-5);
        Assert.Equal(built.State.Dispatch(), updated.State.Dispatch());
        Assert.Equal(built.State.Buses.Select(bus => bus.PricePerMwh), updated.State.Buses.Select(bus => bus.PricePerMwh));
    }

    [Fact]
    public void A_model_is_built_anew_for_another_network_or_after_another_extension()
    {
        var session = Grid.OptimalPowerFlow().CreateSession();
        var growth = new AdjustableGrowth { Most = 1.01 };
        double loadMw = session.SolveWith(growth).State.LoadMw;

        session.SolveWith(new AdjustableGrowth { Most = 1.02 });
        session.SolveWith(growth);
        session.Resolve(Grid.ScaleLoad(0.9));

        Assert.Equal(0.9 * loadMw, session.SolveWith(growth).State.LoadMw, 1e-3);
        Assert.Equal((3, 0), (growth.Builds, growth.Updates));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Models_built_in_recycled_arrays_give_the_numbers_of_new_sessions(bool secured)
    {
        var study = secured ? Grid.OptimalPowerFlow().WithOutages(Outage.OfBranch(1)) : Grid.OptimalPowerFlow();
        var larger = Grid.AddDevice(new Turbine("U", 2, 10));
        Network[] networks = [Grid, Grid.ScaleLoad(0.9), Grid.ScaleLoad(0.95), larger, larger.ScaleLoad(0.9), Grid.ScaleLoad(0.8), Grid];
        var (anchor, session) = (study.Solve(), study.CreateSession());

        var results = networks.Select(network => session.StartFrom(anchor).Resolve(network)).ToList();

        foreach (var (network, recycled) in networks.Zip(results))
        {
            var built = study.CreateSession().StartFrom(anchor).Resolve(network);
            Assert.Equal(built.Cost, recycled.Cost);
            Assert.Equal(built.State.Dispatch(), recycled.State.Dispatch());
            Assert.Equal(built.State.Buses.Select(bus => bus.PricePerMwh), recycled.State.Buses.Select(bus => bus.PricePerMwh));
        }
    }

    [Fact]
    public void A_session_that_starts_from_a_result_takes_over_its_derivatives()
    {
        var anchor = Grid.OptimalPowerFlow().Solve();
        var changed = Grid.ScaleLoad(1.02);

        var result = Grid.OptimalPowerFlow().CreateSession().StartFrom(anchor).Resolve(changed);

        Assert.NotSame(PatternLibrary.Empty, anchor.Precedent.Patterns);
        Assert.Same(anchor.Precedent.Patterns, result.Precedent.Patterns);
        Assert.Equal(changed.OptimalPowerFlow().Solve().Cost, result.Cost, 0.05);
    }

    [Fact]
    public void An_update_may_not_add_to_the_model()
    {
        var session = Grid.OptimalPowerFlow().CreateSession();
        var growth = new AdjustableGrowth { Most = 1.01, OnUpdate = model => model.AddVariable(0, 1, 0) };
        double cost = session.SolveWith(growth).Cost;

        Assert.Throws<InvalidOperationException>(() => session.SolveWith(growth));
        Assert.Equal(cost, session.SolveWith(growth).Cost, 0.05);
    }

    [Fact]
    public void The_warnings_read_from_one_solution_are_not_those_of_the_next()
    {
        var growth = new AdjustableGrowth { Most = 1.02 };
        var session = Grid.AddDevice(new Alarm(solution => solution.Value(growth.Factor) > 1.015)).OptimalPowerFlow().CreateSession();
        var high = session.SolveWith(growth);

        growth.Most = 1.01;

        Assert.Equal(["built"], session.SolveWith(growth).Warnings.ToArray());
        Assert.Equal(["built", "read"], high.Warnings.ToArray());
        Assert.Equal(1, growth.Updates);
    }

    private sealed record Alarm(Func<Solution, bool> Sounds) : IDevice
    {
        public string Name => "alarm";

        public IReadOnlyList<int> Buses => [3];

        public DeviceReader AddTo(OperatingPoint point)
        {
            var read = ((IDevice)new Turbine(Name, 3, 1)).AddTo(point);
            point.Warn("built");
            return solution =>
            {
                if (Sounds(solution))
                    point.Warn("read");
                return read(solution);
            };
        }
    }

    /// <summary>Raises all load, at least cost, by a factor whose bound can be moved.</summary>
    private sealed class AdjustableGrowth : OpfExtension
    {
        public double Most { get; set; }

        public Action<Model> OnUpdate { get; init; }

        public int Builds { get; private set; }

        public int Updates { get; private set; }

        public Variable Factor { get; private set; }

        public override void AddVariables(Model model) => (Factor, Builds) = (model.AddVariable(0, Most, 1), Builds + 1);

        public override Expr Adjust(PointInput input, int periodIndex) =>
            input.Kind == InputKind.Load ? Factor * input.Nominal : input.Nominal;

        public override void Complete(OpfModel model) => model.Model.Minimize(model.TotalCost - 1e5 * Factor);

        public override bool TryUpdate(OpfModel model)
        {
            Updates++;
            model.Model.SetBounds(Factor, 0, Most);
            OnUpdate?.Invoke(model.Model);
            return true;
        }
    }
}
