namespace PowerFlow.Core.Tests.Studies.Contingencies;

public class ContingencyAnalysisTests
{
    private static readonly Network Ring = Network.Load(TestPaths.Fixture("Studies/estuary.m"));

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Violations_are_ranked_with_the_values_of_the_power_flows_before_and_after(bool linear)
    {
        var result = Ring.LoadFlow().Linear(linear).Contingencies().WithEverySingleOutage(OutageKinds.Branches).Solve();

        Assert.False(result.IsSecure);
        Assert.Equal(result.Ranking.OrderByDescending(entry => entry.Violation.Severity), result.Ranking);
        Assert.NotEmpty(result.Ranking);
        foreach (var (outage, violation) in result.Ranking)
        {
            var left = Ring.WithBranch(outage.Outage.Elements[0].Number, branch => branch with { InService = false });
            int row = violation.ElementId.Number;
            Assert.Equal(left.LoadFlow().Linear(linear).Solve().State.Branch(row).FlowMva, violation.Value, 1e-4);
            Assert.Equal(result.Intact.State.Branch(row).FlowMva, violation.Before.Value, 1e-9);
        }
    }

    [Fact]
    public void Several_elements_at_once_can_cut_off_a_bus()
    {
        var outage = Ring.Contingencies().WithOutages(Outage.Of(ElementId.Branch(3), ElementId.Branch(4))).Solve().Outages[0];

        Assert.Equal(4, Assert.Single(outage.CutOff));
        Assert.Equal((true, 180, 150), (outage.IsSolved, Math.Round(outage.LostLoadMw, 6), Math.Round(outage.LostGenerationMw, 6)));
    }

    [Fact]
    public void An_outage_without_a_solution_is_a_result()
    {
        var weak = Ring.WithBranch(3, branch => branch with { XPu = 3 });

        var result = weak.Contingencies().WithOutages(Outage.Of(ElementId.Branch(2), ElementId.Branch(6))).Solve();

        Assert.Equal((true, false, SolveStatus.NotConverged), (result.IsSolved, result.IsSecure, result.Outages[0].Status));
        Assert.Contains("bus 3", result.Outages[0].Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_plant_at_its_reactive_limit_lets_its_voltage_go()
    {
        var grid = Ring.WithGenerator(3, unit => unit with { QMaxMvar = 40 });
        var study = grid.Contingencies().WithOutages(Outage.OfBranch(5));
        var expected = grid.WithBranch(5, branch => branch with { InService = false }).LoadFlow().WithReactiveLimits().Solve().State;

        var held = study.WithLoadFlow(flow => flow.WithReactiveLimits()).Solve().Outages[0];

        Assert.Equal(expected.Buses.Min(bus => bus.VmPu), held.MinVmPu, 1e-7);
        Assert.DoesNotContain(held.Violations, violation => violation.ElementId == ElementId.Generator(3));
        Assert.Contains(study.Solve().Outages[0].Violations, violation => violation.ElementId == ElementId.Generator(3));
    }

    [Fact]
    public void Taps_act_after_an_outage_when_asked_to()
    {
        var radial = Network.Load(TestPaths.Fixture("tap.raw"));
        var grid = radial.AddBranch(radial.Branch(1) with { XPu = 0.02, Name = null, SourceId = null });

        Assert.InRange(After(controls: true).Bus(3).VmPu, 1, 1.01);
        Assert.InRange(After(controls: false).Bus(3).VmPu, 0.8, 0.99);

        GridState After(bool controls)
        {
            var outage = grid.LoadFlow().WithControls(controls).Contingencies().WithOutages(Outage.OfBranch(3)).Solve().Outages[0];
            var state = outage.SolveLoadFlow().State;
            Assert.Equal(state.Buses.Max(bus => bus.VmPu), outage.MaxVmPu, 1e-7);
            return state;
        }
    }

    [Fact]
    public void An_emergency_rating_holds_after_an_outage_alone()
    {
        var study = Ring.WithBranches((branch, _) => branch with { EmergencyRatingMva = 1000 }).Contingencies()
            .WithEverySingleOutage(OutageKinds.Branches);

        Assert.Contains(study.Solve().Outages, outage => !outage.IsSecure);
        Assert.All(study.WithRating(RatingLevel.Emergency).Solve().Outages, outage => Assert.True(outage.IsSecure));
    }

    [Fact]
    public void Results_come_in_order_with_progress_and_can_be_cancelled()
    {
        List<string> heard = [];
        List<int> done = [];
        var study = Ring.Contingencies().WithListener(outage => heard.Add(outage.Name))
            .WithStudyProgress(new Listener<StudyProgress>(progress => done.Add(progress.Completed)));

        var result = study.Solve();

        Assert.Equal(result.Outages.Select(outage => outage.Name), heard);
        Assert.Equal(Enumerable.Range(1, 9), done);
        Assert.Equal(heard[0], study.SolveEach().First().Name);
        Assert.Equal(10, done.Count);
        Assert.ThrowsAny<OperationCanceledException>(() => study.Solve(new CancellationToken(canceled: true)));
    }
}
