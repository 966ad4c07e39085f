namespace PowerFlow.Core.Tests.Studies.Contingencies;

/// <summary>Outages on the intact factors, against a full Newton power flow of each.</summary>
public class SharedFactorsTests
{
    [Theory]
    [InlineData(false, false, false)]
    [InlineData(false, true, false)]
    [InlineData(false, false, true)]
    [InlineData(false, true, true)]
    [InlineData(true, false, false)]
    [InlineData(true, false, true)]
    public void Seeded_grids_get_the_verdicts_of_full_Newton(bool linear, bool reactiveLimits, bool distributed)
    {
        List<ContingencyResult> all = [];
        for (int seed = 0; seed < 24; seed++)
        {
            var (grid, random) = (SeededGrids.Of(seed), new Random(seed));
            var study = grid.LoadFlow().Linear(linear).WithReactiveLimits(reactiveLimits).WithDistributedSlack(distributed)
                .Contingencies().WithEverySingleOutage().WithOutages(Enumerable.Range(0, 12).Select(_ => Outage.Of(Any(), Any(), Any())));
            all.AddRange(Compare(study, $"seed {seed}"));

            ElementId Any() => random.Next(4) == 0
                ? ElementId.Generator(random.Next(grid.Generators.Length) + 1)
                : ElementId.Branch(random.Next(grid.Branches.Length) + 1);
        }

        Assert.InRange(all.Count(outage => outage.SharedFactors), 0.7 * all.Count, all.Count);
        Assert.Contains(all, outage => outage.SharedFactors && outage.LostLoadMw > 0 && outage.LostGenerationMw > 0);
        Assert.True(linear || all.Exists(outage => !outage.IsSolved));
    }

    [OutsideTheory]
    [InlineData("case118", true)]
    [InlineData("case300", false)]
    [InlineData("case_ACTIVSg200", true)]
    public void Published_grids_get_them_too(string name, bool reactiveLimits)
    {
        var flow = Network.Load(TestPaths.Outside($"cases/matpower/{name}.m")).LoadFlow().WithReactiveLimits(reactiveLimits);

        var outages = Compare(flow.Contingencies(), name);

        Assert.InRange(outages.Count(outage => outage.SharedFactors), 0.85 * outages.Length, outages.Length);
    }

    [Fact]
    public void Results_do_not_depend_on_the_threads()
    {
        var grid = SeededGrids.Of(5);
        var pairs = Enumerable.Range(1, 20)
            .SelectMany(a => Enumerable.Range(1, a - 1), (a, b) => Outage.Of(ElementId.Branch(a), ElementId.Branch(b)));
        var study = grid.Contingencies().WithOutages(pairs);

        Assert.Equal(Figures(study.WithThreads(1)), Figures(study.WithThreads(3)));

        static double[] Figures(ContingencyAnalysis study) => [.. study.SolveEach().Select(outage => outage.MaxLoadingPercent)];
    }

    private static ContingencyResult[] Compare(ContingencyAnalysis study, string grid)
    {
        ContingencyResult[] fast = [.. study.Solve().Outages], full = [.. study.WithoutSharedFactors().Solve().Outages];
        foreach (var (got, expected) in fast.Zip(full))
        {
            Assert.False(expected.SharedFactors);
            Assert.Equal(Verdict(expected), Verdict(got));
            Assert.Equal(got.Violations.Length, got.ViolationCount);
            Assert.Equal(expected.MaxLoadingPercent, got.MaxLoadingPercent, 1e-3);
            Assert.Equal(expected.MinVmPu, got.MinVmPu, 1e-6);
            Assert.Equal(expected.MaxVmPu, got.MaxVmPu, 1e-6);
            foreach (var (a, b) in Sorted(expected).Zip(Sorted(got)))
            {
                Assert.Equal(a.Value, b.Value, 1e-3);
                Assert.Equal(a.Limit, b.Limit, 1e-3);
            }
        }
        return fast;

        string Verdict(ContingencyResult outage) => string.Join("; ",
        [
            grid, outage.Name, $"{outage.Status}", $"{outage.Warnings.Length}", .. outage.CutOff.Select(bus => $"{bus}"),
            .. Sorted(outage).Select(violation => $"{violation.Element} {violation.Quantity} {violation.Side} {violation.IsNew}"),
        ]);

        static IEnumerable<LimitViolation> Sorted(ContingencyResult outage) =>
            outage.Violations.OrderBy(violation => violation.Element + violation.Quantity, StringComparer.Ordinal);
    }
}
