using static PowerFlow.Core.Tests.Studies.Opf.OpfGrids;

namespace PowerFlow.Core.Tests.Studies.Security;

public class SecurityModeTests
{
    private static readonly OptimalPowerFlow TwoLines = Corridor()
        .WithBranches((line, _) => line with { ShortTermRatingMva = 120, EmergencyRatingMva = 150 }).OptimalPowerFlow().Linear();

    [Theory]
    [InlineData(SecurityMode.Corrective, RatingLevel.Normal, 120)]
    [InlineData(SecurityMode.Corrective, RatingLevel.ShortTerm, 140)]
    [InlineData(SecurityMode.Preventive, RatingLevel.Normal, 100)]
    [InlineData(SecurityMode.Preventive, RatingLevel.Emergency, 150)]
    public void The_import_is_the_rating_after_the_outage_plus_any_redispatch(SecurityMode mode, RatingLevel rating, double importMw)
    {
        var study = TwoLines.WithSecurityMode(mode).WithOutageRating(rating);

        AssertNear([importMw, 180 - importMw], study.WithOutages(Outage.OfBranch(1)).Solve().State.Dispatch());
        AssertNear([importMw, 180 - importMw], study.WithEverySingleOutage(OutageKinds.Branches).Solve().State.Dispatch());
    }

    [Fact]
    public void With_nobody_acting_the_units_share_a_loss_by_their_capacity()
    {
        var study = TwoLines.WithNetwork(Corridor().AddGenerator(Plant(2, 1, 50))).WithSecurityMode(SecurityMode.Preventive);
        var result = study.WithOutages(Outage.OfGenerator(3)).Solve();

        AssertNear([130, 0, 50], result.State.Dispatch());
        AssertNear([160, 20], result.Outages[0].Periods[0].State.Dispatch().Take(2));
    }

    [Fact]
    public void A_redispatch_of_zero_points_to_the_preventive_mode()
    {
        var study = TwoLines.WithOutages(Outage.OfBranch(1)).WithRedispatchLimit(0);

        Assert.Contains("preventive", Assert.Single(study.Solve().Warnings), StringComparison.Ordinal);
        Assert.Empty(study.WithSecurityMode(SecurityMode.Preventive).Solve().Warnings);
    }

    [Fact]
    public void Elements_that_are_lost_together_are_one_outage()
    {
        var both = Outage.Of(ElementId.Branch(1), ElementId.Branch(2)).Named("tower");
        var grid = Corridor().AddBranch(Line(1, 2, 100));
        var result = TwoLines.WithNetwork(grid).WithOutages(both).Solve();

        AssertNear([120, 60], result.State.Dispatch());
        Assert.Equal("tower", Assert.Single(result.Outages).Name);
    }

    [Fact]
    public void Actions_say_who_moves_by_how_much_after_any_outage()
    {
        var result = TwoLines.WithOutages(Outage.OfBranch(1)).Solve();
        var (other, hopeless) = (result.AfterOutage(Outage.OfBranch(2)), result.AfterOutage(Outage.OfGenerator(1)));

        AssertNear([-20, 20], other.Actions.OrderBy(action => action.ElementId.Number).Select(action => action.Change));
        Assert.False(hopeless.Holds);
        Assert.NotEmpty(hopeless.Diagnosis);
    }

    [Fact]
    public void A_power_flow_confirms_the_state_after_each_corrected_outage()
    {
        var result = Ring().OptimalPowerFlow().WithRedispatchLimit(0.05).WithEverySingleOutage(OutageKinds.Branches).Solve();

        Assert.All(result.Outages, outage =>
        {
            var state = result.AfterOutage(outage.Outage).State;
            var flow = state.ToNetwork().LoadFlow().Solve();
            Assert.False(state.Network.Branches[outage.Outage.Elements[0].Number - 1].InService);
            Assert.Empty(flow.Violations);
            AssertNear(result.State.Dispatch(), flow.State.Dispatch(), 0.05 * 220 + 0.01);
        });
    }
}
