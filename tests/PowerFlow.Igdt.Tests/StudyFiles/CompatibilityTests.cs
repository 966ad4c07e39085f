using MathNet.Numerics.Distributions;
using PowerFlow.Core;
using PowerFlow.Hvdc;

namespace PowerFlow.Igdt.Tests.StudyFiles;

/// <summary>What a file of format version 1 means. A release that fails one of these has broken its users' files.</summary>
public class CompatibilityTests
{
    private static readonly StudyFile Everything = StudyFile.Load(TestPaths.Fixture("Studies/version1.json"));
    private static readonly OffshoreHub Platform = new() { Name = "Platform", VMinPu = 0.95, VMaxPu = 1.05 };

    [Fact]
    public void The_case_with_its_costs_and_pool()
    {
        Network network = Everything.Network;
        Assert.Equal(("Every field", 260 * 1.15, 60 * 1.15), (network.Name, network.Bus(3).LoadMw, network.Bus(3).LoadMvar));
        Assert.Equal(
            [CostCurve.Quadratic(0.012, 19, 210), CostCurve.Quadratic(0.03, 30, 150),
                CostCurve.PiecewiseLinear((0, 100), (150, 6400), (300, 14_500))],
            network.Generators.Select(generator => generator.Cost));
        Assert.Equal(
            new Pool { Bus = 5, PricePerMwh = 44, PMinMw = -10, PMaxMw = 80, QMinMvar = -20, QMaxMvar = 25 }, network.Pools.Single());
    }

    [Fact]
    public void The_wind_farms()
    {
        var machine = new Dfig
        {
            RatedMva = 135,
            Slip = -0.15,
            StatorReactancePu = 3.2,
            MagnetizingReactancePu = 3,
            StatorCurrentMaxPu = 0.92,
            RotorCurrentMaxPu = 0.98,
        };
        var lcc = new LccLink
        {
            RatingMw = 125,
            ResistanceOhm = 6,
            DcMinKv = 160,
            DcMaxKv = 200,
            AcKv = 132,
            QMinMvar = 0,
            QMaxMvar = 80,
            Bridges = 2,
            CommutationResistanceOhm = 11,
            TapMin = 0.5,
            TapMax = 0.7,
            AngleMinDeg = 6,
            AngleMaxDeg = 28,
            FilterMvar = 3,
            CompensatorMinMvar = -60,
            CompensatorMaxMvar = 70,
        };
        var vsc = new VscLink
        {
            CouplingResistancePu = 0.003,
            CouplingReactancePu = 0.16,
            ModulationMax = 0.98,
            Losses = new() { ConstantMw = 0.2 }
        };
        WindFarm[] farms =
        [
            new WindFarm
            {
                Name = "Shoal",
                Bus = 3,
                CapacityMw = 120,
                ForecastMw = 90,
                QMinMvar = -35,
                QMaxMvar = 34,
                VMinPu = 0.93,
                VMaxPu = 1.07,
                StepUpReactancePu = 0.11,
                Dfig = machine,
                Link = lcc,
            },
            new() { Name = "Bank", Bus = 5, CapacityMw = 80, ForecastMw = 55, Link = vsc },
            new() { Name = "Ridge", Bus = 4, CapacityMw = 40, ForecastMw = 20, Dfig = null },
            new() { Name = "Deep", Hub = Platform, CapacityMw = 100, ForecastMw = 75 },
        ];
        Assert.Equal(farms, Everything.Network.WindFarms());
    }

    [Fact]
    public void The_dc_grid()
    {
        DcGrid grid = new DcGrid
        {
            Name = "Offshore",
            Poles = 2,
            Buses = [new() { Id = 1, BaseKv = 200, VMinPu = 0.92, VMaxPu = 1.08, LoadMw = 0.5 }]
        }
            .AddBus(2, 200).AddBus(3, 200).AddLine(1, 2, 2.5, 150).AddLine(1, 3, 3)
            .AddConverter(new VscStation { DcBus = 1, Hub = Platform, AcKv = 110, AcControl = AcControl.Voltage(1.01) })
            .AddConverter(new VscStation
            {
                Name = "North shore",
                DcBus = 2,
                AcBus = 2,
                AcKv = 105,
                ModulationMax = 1.1,
                RatingMva = 140,
                CurrentMaxKa = 0.9,
                PMinMw = -130,
                PMaxMw = 40,
                QMinMvar = -50,
                QMaxMvar = 55,
                VMinPu = 0.88,
                VMaxPu = 1.12,
                Transformer = new(0.001, 0.06),
                Reactor = new(0, 0.05),
                FilterMvar = 4,
                CompensatorMinMvar = -5,
                CompensatorMaxMvar = 6,
                Losses = new() { ConstantMw = 0.3, LinearKv = 0.4, QuadraticOhm = 1.2 },
                DcControl = DcControl.Voltage(1.02),
                AcControl = AcControl.ReactivePower(3),
            })
            .AddConverter(new VscStation
            {
                DcBus = 2,
                AcBus = 3,
                AcKv = 110,
                RatingMva = 30,
                DcControl = DcControl.Droop(-10, 1.02, 200),
                AcControl = AcControl.Droop(1, 0.99, 100),
            })
            .AddConverter(new VscStation { DcBus = 3, AcBus = 5, AcKv = 110, RatingMva = 20, DcControl = DcControl.Power(-8) })
            .AddConverter(new LccStation
            {
                Role = LccRole.Inverter,
                DcBus = 3,
                AcBus = 4,
                AcKv = 55,
                PMinMw = -40,
                DcControl = DcControl.Current(-0.05),
                Bridges = 3,
                CommutationResistanceOhm = 9,
                TapMin = 0.85,
                TapMax = 1.15,
                AngleMinDeg = 15,
                AngleMaxDeg = 35,
            });
        Assert.Equal(grid, Everything.Network.DcGrids().Single());
    }

    [Fact]
    public void The_horizon_the_outages_and_the_uncertainty()
    {
        OptimalPowerFlow study = Everything.OptimalPowerFlow();
        Assert.Equal<Period>([new() { Label = "night", Hours = 3, LoadFactor = 0.85, WindFactor = 1.1, PriceFactor = 0.8 },
            new() { Hours = 2 }], study.Periods);
        Assert.Equal<Outage>(
            [Outage.OfBranch(3), Outage.OfGenerator(3), Outage.OfDevice("Shoal"), Outage.OfDevice("Offshore")], study.Outages);
        Assert.Equal((0.2, 0.4, OutageKinds.Branches | OutageKinds.Devices),
            (study.RampFractionPerHour, study.RedispatchFraction, study.ScreenedKinds));
        Assert.Equal(new Uncertainty { Wind = 0.9, Load = 0.1, Price = 0.4 }.WithFarm("Shoal", 0.7), study.RiskAverse(0).Uncertainty);
    }

    [Fact]
    public void The_sampling()
    {
        ForecastErrors errors = Everything.ForecastErrors;
        Assert.Equal(new SamplingOptions { Draws = 40, Seed = 7, Confidence = 0.9 }, Everything.Sampling);
        Assert.True(errors.IndependentFarms && errors.IndependentPeriods);
        IContinuousDistribution[] expected =
        [
            new Normal(-0.02, 0.12), new Triangular(-0.03, 0.04, 0.01), new ContinuousUniform(-0.2, 0.3),
            new BetaScaled(4, 2, -0.4, 0.6), new StudentT(-0.01, 0.08, 5), new Laplace(0.02, 0.09),
        ];
        Assert.Equal(
            expected,
            [errors.Wind, errors.Load, errors.Price, errors.Farms["Shoal"], errors.Farms["Bank"], errors.Farms["Ridge"]],
            (a, b) => Math.Abs(a.Density(0.02) - b.Density(0.02)) < 1e-12);
    }

    [Fact]
    public void The_variants()
    {
        Assert.Equal(["All VSC", "Onshore only", "Another file"], Everything.Variants.Select(design => design.Name));
        var (allVsc, onshore, other) = (Everything.Variants[0].Study, Everything.Variants[1].Study, Everything.Variants[2].Study);

        var links = allVsc.Network.WindFarms().Select(farm => farm.Link).ToList();
        Assert.Equal(new VscLink { RatingMw = 125, ResistanceOhm = 6, DcMinKv = 160, DcMaxKv = 200, ModulationMax = 0.95 }, links[0]);
        Assert.Equal([(VscLink)Everything.Network.WindFarms()[1].Link with { ModulationMax = 0.95 }, null, null], links[1..]);

        Assert.Equal((260 * 1.05, 0, 80),
            (onshore.Network.Bus(3).LoadMw, onshore.Network.Pools.Length, onshore.Network.WindFarms().Single().ForecastMw));
        Assert.Equal(
            (2, 4, new Uncertainty { Load = 0.2 }), (onshore.Periods.Length, onshore.Outages.Length, onshore.RiskAverse(0).Uncertainty));

        Assert.Equal([8, 16], other.Periods.Select(period => period.Hours));
        Assert.Equal(OutageKinds.All, other.ScreenedKinds);
    }

    [Fact]
    public void It_can_be_solved() => Assert.True(Everything.OptimalPowerFlow().RiskAverse(0.01).Solve().IsSolved);
}
