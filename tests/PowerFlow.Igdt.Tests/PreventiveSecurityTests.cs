using PowerFlow.Core;
using PowerFlow.Hvdc;

namespace PowerFlow.Igdt.Tests;

public class PreventiveSecurityTests
{
    private static readonly OptimalPowerFlow Coastal = SampleGrids.Coastal()
        .WithBranches((branch, _) => branch with { EmergencyRatingMva = 1.2 * branch.RatingMva }).OptimalPowerFlow()
        .WithSecurityMode(SecurityMode.Preventive).WithOutageRating(RatingLevel.Emergency);

    private static readonly OpfResult Screened = Coastal.WithEverySingleOutage(OutageKinds.Branches | OutageKinds.Devices).Solve();

    private static Outage[] Secured => [.. Screened.Outages.Where(outage => outage.IsSecured).Select(outage => outage.Outage)];

    [Fact]
    public void Contingency_analysis_confirms_a_dispatch_with_hvdc_farms_outage_by_outage()
    {
        var analysis = Screened.Contingencies().Solve();

        Assert.Contains(Screened.Outages, outage => outage.Status == OutageStatus.Binding);
        Assert.Contains(Secured, outage => outage.Elements[0].Kind == ElementKind.Device);
        Assert.Equal(Screened.Outages.Select(one => (one.Name, one.IsSecured)), analysis.Outages.Select(one => (one.Name, one.IsSecure)));
        Assert.False(Coastal.Solve().Contingencies().WithOutages(Secured).Solve().IsSecure);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void It_confirms_the_dispatch_of_either_strategy_too(bool isAverse)
    {
        var study = Coastal.WithOutages(Secured);
        var result = (isAverse ? study.RiskAverse(0.01) : study.RiskSeeking(0.01)).Solve();

        Assert.True(result.IsSecure && result.Radius > 0, result.Message);
        Assert.True(result.Dispatch.Contingencies().Solve().IsSecure);
    }
}
