using MathNet.Numerics.Distributions;
using PowerFlow.Core;
using PowerFlow.Hvdc;

namespace PowerFlow.Igdt.Tests.StudyFiles;

/// <summary>Whatever can be built can be saved, and loads back the same.</summary>
public class SavingTests
{
    [Theory]
    [InlineData("version1.json")]
    [InlineData("version1-profile.json")]
    public void A_loaded_study_comes_back_from_a_file_that_names_no_other(string fixture)
    {
        StudyFile first = StudyText.Read(StudyText.Of(fixture)), second = StudyFile.Parse(first.ToJson());

        AssertSame(first.OptimalPowerFlow(), second.OptimalPowerFlow());
        Assert.Equal(first.Sampling, second.Sampling);
        Assert.Equal(first.ForecastErrors?.Farms["Shoal"].Density(0.03) ?? 0, second.ForecastErrors?.Farms["Shoal"].Density(0.03) ?? 0, 12);
        Assert.Equal(first.Variants.Select(design => design.Name), second.Variants.Select(design => design.Name));
        Assert.All(first.Variants.Zip(second.Variants), pair => AssertSame(pair.First.Study, pair.Second.Study));
    }

    [Fact]
    public void A_study_built_in_code_gives_the_same_radius()
    {
        Network network = Grids.Small.Network
            .WithBus(3, bus => bus.AddLoad(new Load { Name = "=Mill \"Süd\"", PMw = 1.0 / 3, CurrentMvar = 2 })
                .AddShunt(new Shunt { Name = "C1", QMvar = 4 }))
            .WithCost(1, CostCurve.Polynomial(5, 20, 0.01, 1e-6) with { StartupCost = 70 })
            .WithGenerator(2, unit => unit with { QMaxMvar = double.PositiveInfinity, PMinMw = 0, Fuel = "gas", RampMwPerMinute = 4 })
            .WithWindFarms(farm => farm with { Dfig = null });
        var night = new Period
        {
            LoadFactor = 0.9,
            Changes = [ElementChange.Load(ElementId.Bus(4), 170), ElementChange.InService(ElementId.Branch(4), false)],
        };
        OptimalPowerFlow study = network.OptimalPowerFlow().WithPeriods(night).WithMaxIterations(321)
            .WithEffort(SearchEffort.Thorough).WithUncertainty(new Uncertainty { Load = 0.1 });
        string path = Path.Combine(Directory.CreateTempSubdirectory().FullName, "saved.json");

        study.Save(path);
        OptimalPowerFlow loaded = StudyFile.Load(path).OptimalPowerFlow();
        Directory.Delete(Path.GetDirectoryName(path), recursive: true);

        AssertSame(study, loaded);
        Assert.Equal(study.RiskAverse(0.02).Solve().Radius, loaded.RiskAverse(0.02).Solve().Radius);
    }

    [Fact]
    public void Storage_shedding_reserve_and_ramps_come_back()
    {
        var battery = new Storage
        {
            Name = "B",
            Bus = 4,
            PowerMw = 20,
            EnergyMwh = 50,
            InitialMwh = 10,
            ChargeEfficiency = 0.9,
            QMaxMvar = 3,
        };
        OptimalPowerFlow study = Grids.Small.Network.AddDevice(battery).OptimalPowerFlow().WithRampsFromCase().WithValueOfLostLoad(900)
            .WithReserves(new SpinningReserve { RequiredMw = 5 },
                new SpinningReserve { Area = 1, LoadFraction = 0.1, ShortfallPricePerMwh = 7 });

        OptimalPowerFlow loaded = StudyFile.Parse(new StudyFile(study).ToJson()).OptimalPowerFlow();

        AssertSame(study, loaded);
        Assert.Equal((true, 900), (loaded.RampsFromCase, loaded.ValueOfLostLoadPerMwh));
        Assert.Equal<SpinningReserve>(study.Reserves, loaded.Reserves);
    }

    [OutsideFact]
    public void Every_outside_study_and_every_case_with_dc_equipment_comes_back()
    {
        string[] paths =
            [.. Directory.GetFiles(TestPaths.Outside("studies"), "*.json"), .. Directory.GetFiles(TestPaths.Outside("cases/acdc")),
            .. Directory.GetFiles(TestPaths.Outside("cases/psse"))];
        Assert.All(paths.Where(path => new FileInfo(path).Length < 300_000 && Path.GetExtension(path) is ".json" or ".m" or ".raw"), path =>
        {
            StudyFile file = null;
            if (Record.Exception(() => file = StudyFile.Load(path)) is not InputException)
                AssertSame(file.OptimalPowerFlow(), StudyFile.Parse(file.ToJson()).OptimalPowerFlow());
        });
    }

    [Fact]
    public void What_exists_only_as_code_is_refused_and_not_dropped()
    {
        Assert.Contains("code", Refusal(new StudyFile(Grids.Small.WithConstraint(_ => { }))), StringComparison.Ordinal);
        Assert.Contains("Cauchy", Refusal(new StudyFile(Grids.Small) { ForecastErrors = new() { Wind = new Cauchy() } }),
            StringComparison.Ordinal);

        static string Refusal(StudyFile file) => Assert.Throws<InputException>(file.ToJson).Message;
    }

    [Fact]
    public void Edits_change_the_case_and_a_variant_adds_its_own()
    {
        StudyFile study = StudyText.Read("""
            {
              "case": "estuary.m",
              "edits": [
                { "addBranch": { "name": "New", "fromBus": 1, "toBus": 5, "xPu": 0.1 } },
                { "branch": "new", "set": { "ratingMva": 75 } },
                { "bus": 3, "set": { "vMinPu": 0.97, "vMaxPu": 1.02 } },
              ],
              "variants": [{ "name": "Without unit 2", "edits": [{ "generator": 2, "set": { "inService": false } }] }],
            }
            """);

        Network edited = Grids.Estuary.AddBranch(new Branch { Name = "New", FromBus = 1, ToBus = 5, XPu = 0.1, RatingMva = 75 })
            .WithBus(3, bus => bus with { VMinPu = 0.97, VMaxPu = 1.02 });
        AssertSame(edited.OptimalPowerFlow(), study.OptimalPowerFlow());
        AssertSame(edited.WithGenerator(2, unit => unit with { InService = false }).OptimalPowerFlow(), study.Variants[0].Study);
    }

    private static void AssertSame(OptimalPowerFlow first, OptimalPowerFlow second)
    {
        var (one, other) = (first.Network, second.Network);
        Assert.Equal((one.Name, one.BaseMva, one.EnforcesReactiveLimits), (other.Name, other.BaseMva, other.EnforcesReactiveLimits));
        Assert.Equal<object>(Elements(one), Elements(other));
        Assert.Equal<Period>(first.Periods, second.Periods);
        Assert.Equal<Outage>(first.Outages, second.Outages);
        Assert.Equal(Settings(first), Settings(second));

        static object[] Elements(Network network) =>
        [
            .. network.Buses, .. network.Generators, .. network.Branches, .. network.Pools, .. network.Transfers, .. network.Areas,
            .. network.Zones, .. network.Warnings, .. network.Devices.OrderBy(device => device.Name, StringComparer.Ordinal),
        ];

        static object Settings(OptimalPowerFlow study) => (study.IsLinear, study.IsHorizon, study.RampFractionPerHour, study.ScreenedKinds,
            study.RedispatchFraction, study.SecurityMode, study.OutageRating, study.Options, study.GetUncertainty());
    }
}
