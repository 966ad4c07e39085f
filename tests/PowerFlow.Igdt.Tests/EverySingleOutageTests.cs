using PowerFlow.Core;

namespace PowerFlow.Igdt.Tests;

public class EverySingleOutageTests
{
    [OutsideFact]
    public void Every_branch_outage_of_the_papers_study_is_confirmed_by_a_solve_of_its_own()
    {
        const double Redispatch = 0.05;
        var study = StudyFile.Load(TestPaths.Outside("studies/paper_lcc.json")).OptimalPowerFlow();
        var result = study.WithRedispatchLimit(Redispatch).WithEverySingleOutage(OutageKinds.Branches).Solve();

        Assert.True(result.IsSolved, result.Message);
        Assert.Equal(study.Network.Branches.Length, result.Outages.Length);
        Assert.Equal(result.Outages.Count(outage => !outage.IsSecured), result.Warnings.Length - study.Network.Warnings.Length);

        var withinReach = study.Network.WithGenerators((generator, row) =>
        {
            double output = result.State.Generator(row).PMw, reach = Redispatch * Math.Abs(generator.PMaxMw) + 1e-3;
            var (least, most) = (Math.Max(generator.PMinMw, output - reach), Math.Min(generator.PMaxMw, output + reach));
            return generator with { PMinMw = least, PMaxMw = most };
        });
        Assert.All(Batch.Run(result.Outages, Confirm, threads: 2), verdict => Assert.Equal(verdict.Expected, verdict.Found));

        (string Expected, string Found) Confirm(OutageResult outage, CancellationToken cancellation)
        {
            var grid = (outage.IsSecured ? withinReach : study.Network)
                .WithBranch(outage.Outage.Elements[0].Number, branch => branch with { InService = false })
                .WithBuses(bus => outage.LostBuses.Contains(bus.Id) ? bus with { Type = BusType.Isolated } : bus);
            string found = $"{grid.OptimalPowerFlow().Solve(cancellation).Status}";
            string expected = outage.IsSecured ? "Solved" : outage.Status == OutageStatus.Unsurvivable ? "Infeasible" : $"{outage.Status}";
            return ($"{outage.Name}: {expected}", $"{outage.Name}: {found}");
        }
    }
}
