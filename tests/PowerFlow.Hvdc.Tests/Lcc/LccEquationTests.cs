using static PowerFlow.Hvdc.Tests.TestGrids;

namespace PowerFlow.Hvdc.Tests.Lcc;

public class LccEquationTests
{
    /// <summary>Rabiee, Soroudi and Keane (2014), Table III: two links in three cases, so twelve converter states.</summary>
    [Theory]
    [InlineData(800.0000, 1.4545, 520.9091, 757.6860,
        new[] { 0.4727, 595.4689, 0.1886, 0.3933, 331.9532 }, new[] { 0.4432, 558.3538, 0.0953, 0.3683, 292.4063 })]
    [InlineData(800.0000, 1.4545, 520.9091, 757.6860,
        new[] { 0.4668, 588.0700, 0.1037, 0.3618, 302.7632 }, new[] { 0.4493, 565.9496, 0.1895, 0.4017, 321.8217 })]
    [InlineData(661.2148, 1.2022, 525.9558, 632.3087,
        new[] { 0.4727, 595.4800, 0.2369, 0.3934, 274.3999 }, new[] { 0.4432, 558.3611, 0.1129, 0.3424, 225.3544 })]
    [InlineData(661.2148, 1.2022, 525.9558, 632.3087,
        new[] { 0.4668, 588.0700, 0.1773, 0.3618, 250.2394 }, new[] { 0.4493, 565.9508, 0.1988, 0.3782, 251.2322 })]
    [InlineData(949.2064, 1.7258, 515.4834, 889.6366,
        new[] { 0.4725, 595.2569, 0.1136, 0.3925, 392.9088 }, new[] { 0.4504, 567.4247, 0.1929, 0.4312, 409.3081 })]
    [InlineData(949.2064, 1.7258, 515.4834, 889.6366,
        new[] { 0.4710, 593.3175, 0.0800, 0.3845, 384.0725 }, new[] { 0.4435, 558.6902, 0.0800, 0.3959, 371.8015 })]
    public void A_link_reproduces_the_published_converter_states(
        double sentMw, double currentKa, double inverterKv, double receivedMw, double[] rectifier, double[] inverter)
    {
        // The table rounds each tap to four digits, too few to fix a small angle, so the open-circuit voltage gives the rest.
        static double Tap(double[] state) => state[1] / (3 * Math.Sqrt(2) / Math.PI * 4 * 233.2);
        var link = new LccLink
        {
            ResistanceOhm = 20,
            Bridges = 4,
            CommutationResistanceOhm = 6,
            AcKv = 220,
            AngleMinDeg = 4,
            RectifierTap = Tap(rectifier),
            InverterTap = Tap(inverter),
            InverterDcKv = inverterKv,
            OffshoreVmPu = 1.06,
        };

        var solved = Stiff(1.06).AddWindFarm("WF", 1, 1000, sentMw, farm => farm.Via(link)).Flow().Farm().Link;

        Assert.Equal(550, solved.Rectifier.DcKv, 2e-4);
        Assert.Equal(currentKa, solved.CurrentKa, 6e-5);
        Assert.Equal(receivedMw, -solved.Inverter.DcPowerMw, 2e-4);
        foreach (var (end, published) in new[] { (solved.Rectifier, rectifier), (solved.Inverter, inverter) })
        {
            Assert.Equal(233.2, end.TerminalKv, 1e-6);
            Assert.Equal(published[0], end.Tap.Value, 6e-5);
            Assert.Equal(published[1], end.OpenCircuitKv.Value, 1e-4);
            Assert.Equal(published[2], double.DegreesToRadians(end.AngleDeg.Value), 6e-5);
            Assert.Equal(published[3], double.DegreesToRadians(end.PowerFactorAngleDeg.Value), 6e-5);
            Assert.Equal(published[4], end.TerminalQMvar, 2e-3);
        }
    }

    [Theory]
    [InlineData(1, 50)]
    [InlineData(1, 600)]
    [InlineData(2, 1200)]
    public void Exact_overlap_agrees_with_the_textbook_formula(int poles, double mw)
    {
        var grid = Link(
            TestGrids.Lcc(LccRole.Rectifier, 1, DcControl.Power(mw)) with { ExactOverlap = true, WindingResistanceOhm = 0.3 },
            TestGrids.Lcc(LccRole.Inverter, 2, DcControl.Voltage(1)) with { ExactOverlap = true, WindingResistanceOhm = 0.3 });

        var state = Stiff(1, 1).AddDcGrid(grid with { Poles = poles }).Flow();

        Assert.All(state.Dc().Converters, end =>
        {
            double ka = Math.Abs(end.DcCurrentKa), e = end.Tap.Value * 160, reactance = 8 * Math.PI / 3;
            double a = double.DegreesToRadians(end.AngleDeg.Value);
            double mu = Math.Acos(Math.Cos(a) - Math.Sqrt(2) * ka * reactance / e) - a;
            double tangent = (2 * mu + Math.Sin(2 * a) - Math.Sin(2 * a + 2 * mu)) / (Math.Cos(2 * a) - Math.Cos(2 * a + 2 * mu));
            Assert.Equal(2 * (3 * Math.Sqrt(2) / Math.PI * e * Math.Cos(a) - 8 * ka - 2 * 0.3 * end.DcCurrentKa), end.DcKv, 1e-5);
            Assert.Equal(poles * end.DcKv * ka * tangent, end.QMvar, 1e-4);
        });
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void An_idle_converter_has_no_overlap_and_absorbs_nothing(bool exact)
    {
        var grid = Link(
            TestGrids.Lcc(LccRole.Rectifier, 1, DcControl.Power(0)) with { ExactOverlap = exact },
            TestGrids.Lcc(LccRole.Inverter, 2, DcControl.Voltage(1)) with { ExactOverlap = exact });

        Assert.All(Stiff(1, 1).AddDcGrid(grid).Flow().Dc().Converters, end =>
        {
            Assert.Equal(0, end.QMvar, 1e-6);
            Assert.Equal(end.AngleDeg.Value, end.PowerFactorAngleDeg.Value, 1e-5);
        });
    }

    [Fact]
    public void Thyristors_pass_no_power_backwards_however_well_it_would_pay()
    {
        var grid = Link(TestGrids.Lcc(LccRole.Inverter, 1), TestGrids.Lcc(LccRole.Rectifier, 2));
        var study = Stiff(1, 1).AddDcGrid(grid).OptimalPowerFlow();

        Assert.Equal(0, study.Solved().State.Dc().Lines[0].PFromMw, 1e-3);
        Assert.Equal(0, study.Linear().Solved().State.Dc().Lines[0].PFromMw, 1e-3);
    }

    [Fact]
    public void A_station_without_bridge_data_absorbs_in_proportion_in_both_directions()
    {
        var station = new SimplifiedLccStation { DcBus = 0, AcKv = 200, MvarPerMw = 0.6 };
        var grid = Link(
            station with { AcBus = 1, DcControl = DcControl.Power(300) }, station with { AcBus = 2, DcControl = DcControl.Voltage(1) });

        Assert.All(Stiff(1, 1).AddDcGrid(grid).Flow().Dc().Converters, end => Assert.Equal(0.6 * Math.Abs(end.PMw), end.QMvar, 1e-3));
    }
}
