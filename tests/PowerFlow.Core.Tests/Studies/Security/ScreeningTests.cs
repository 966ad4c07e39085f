using PowerFlow.Core.Studies.Security;
using static PowerFlow.Core.OutageStatus;
using static PowerFlow.Core.SecurityMode;

namespace PowerFlow.Core.Tests.Studies.Security;

public class ScreeningTests
{
    private const OutageKinds Kinds = OutageKinds.Branches | OutageKinds.Generators;

    [Theory]
    [InlineData(1, Corrective, false)]
    [InlineData(2, Corrective, true)]
    [InlineData(3, Preventive, false)]
    [InlineData(4, Preventive, true)]
    public void The_quick_test_passes_most_of_what_the_full_test_does_and_nothing_else(int seed, SecurityMode mode, bool isLinear)
    {
        var study = Study(seed, rows: 4, mode, isLinear);
        var dispatch = study.WithOutages(Enumerable.Range(1, 10).Select(Outage.OfBranch)).Solve();
        var (period, full) = (new ScreenedPeriod(study.Problem, 0, dispatch.State), new FullTest(new()));
        var quick = new QuickTest(period, full.FindCentre(period, default));
        var verdicts = Enumerable.Range(1, study.Network.Branches.Length).Select(Outage.OfBranch)
            .Concat(Enumerable.Range(1, study.Network.Generators.Length).Select(Outage.OfGenerator))
            .Select(outage => (
                Quick: quick.Miss(period.After(outage), isGlance: false) == 0,
                Full: !full.Judge(period, new(outage, 0), isNew: false, start: null, default).Misses))
            .ToList();

        Assert.DoesNotContain((true, false), verdicts);
        Assert.Contains((false, false), verdicts);
        Assert.True(2 * verdicts.Count(verdict => verdict.Quick) > verdicts.Count(verdict => verdict.Full));
    }

    [Theory]
    [InlineData(5, 4, Corrective, false)]
    [InlineData(6, 4, Preventive, false)]
    [InlineData(7, 5, Corrective, true)]
    [InlineData(8, 5, Preventive, true)]
    [InlineData(9, 10, Corrective, false)]
    public void Every_verdict_is_that_of_a_solve_of_its_own(int seed, int rows, SecurityMode mode, bool isLinear)
    {
        var study = Study(seed, rows, mode, isLinear);
        var result = study.WithEverySingleOutage(Kinds).WithThreads(1).Solve();

        AssertConfirmed(study, result);
        Assert.Superset(new HashSet<OutageStatus> { Holds, Binding, Unsurvivable }, result.Outages.Select(one => one.Status).ToHashSet());
        Assert.Equal(result.Cost, study.WithEverySingleOutage(Kinds).WithThreads(3).Solve().Cost);
    }

    [Fact]
    public void On_a_large_grid_an_outage_is_ruled_out_by_its_neighbourhood_only_if_the_whole_grid_fails_too()
    {
        var study = Study(10, rows: 33, Corrective, isLinear: false);
        var (period, full) = (new ScreenedPeriod(study.Problem, 0, study.Solve().State), new FullTest(new()));
        var cases = Enumerable.Range(study.Network.Branches.Length - 11, 12).Select(row => new OutageCase(Outage.OfBranch(row), 0));
        var ruledOut = cases.Where(one => full.Judge(period, one, isNew: true, start: null, default).Exclusion is not null).ToList();

        Assert.NotNull(Neighbourhood.Of(period.After(Outage.OfBranch(1))));
        Assert.InRange(ruledOut.Count, 2, 6);
        Assert.All(ruledOut, one => Assert.NotNull(full.RuleOut(period, one, default)));
    }

    [Theory]
    [InlineData(Corrective)]
    [InlineData(Preventive)]
    public void Storage_shedding_reserve_series_and_moving_taps_are_screened_together(SecurityMode mode)
    {
        var grid = MeshedGrid.Of(11, rows: 3)
            .WithBranch(3, branch => branch with { PhaseTap = new() { Min = -10, Max = 10, IsDecision = true } })
            .WithBranch(8, branch => branch with { RatioTap = new() { Min = 0.95, Max = 1.05, IsDecision = true } })
            .AddDevice(new Storage { Name = "S", Bus = 11, PowerMw = 30, EnergyMwh = 60, InitialMwh = 30, ChargeEfficiency = 0.9 });
        var study = grid.OptimalPowerFlow().WithSecurityMode(mode).WithRedispatchLimit(0.03).WithValueOfLostLoad(500)
            .WithReserves(new SpinningReserve { RequiredMw = 50 })
            .WithSeries(TimeSeries.Parse("time,2\n2030-01-01 00:00,10\n2030-01-01 01:00,60\n", SeriesQuantity.LoadMw, grid));
        var result = study.WithEverySingleOutage(OutageKinds.Branches).Solve();

        // No dispatch serves the last bus over one circuit, so a part of its load is shed beforehand.
        AssertConfirmed(study, result);
        Assert.True(result.IsSecure, result.Message);
        Assert.All(result.Periods, period => Assert.InRange(period.State.Bus(21).LoadMw, 25, 30));
    }

    private static OptimalPowerFlow Study(int seed, int rows, SecurityMode mode, bool isLinear)
    {
        var study = MeshedGrid.Of(seed, rows).OptimalPowerFlow().WithSecurityMode(mode).WithRedispatchLimit(0.03);
        return isLinear ? study.Linear() : study;
    }

    private static void AssertConfirmed(OptimalPowerFlow study, OpfResult result)
    {
        Assert.True(result.IsSolved, result.Message);
        Assert.DoesNotContain(result.Outages, outage => outage.Status == Undecided);
        Assert.All(result.Outages, outage =>
        {
            Assert.Equal(outage.IsSecured, result.Periods.All(period => result.AfterOutage(outage.Outage, period.Number).Holds));
            if (!outage.IsSecured)
                Assert.Equal(outage.Status == Conflicting, study.WithOutages(outage.Outage).Solve().IsSolved);
        });

        var named = study.WithOutages(result.Outages.Where(outage => outage.Status == Binding).Select(outage => outage.Outage)).Solve();
        Assert.True(named.IsSecure, named.Message);

        // Only the linear problem has a single minimum.
        if (study.IsLinear)
            Assert.Equal(1, named.Cost / result.Cost, 1e-4);
    }
}
