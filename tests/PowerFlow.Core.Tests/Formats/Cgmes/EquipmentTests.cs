using System.Numerics;

namespace PowerFlow.Core.Tests.Formats.Cgmes;

/// <summary>Each model is small enough for Ohm's law, in kV and ohms, to give the answer.</summary>
public class EquipmentTests
{
    private const string Steps = "lowStep=-10 highStep=10 neutralStep=0 normalStep=0";

    [Fact]
    public void A_line_keeps_its_ohms_between_ends_of_different_base_voltage()
    {
        var state = Solve(CimDraft.WithSlack().Node("b", 380).Line("l", "a b", "r=3 x=30 bch=2e-4 gch=1e-5").Load("d", "b", "p=500 q=90"));
        Complex a = Kv(state, "a"), b = Kv(state, "b");
        Near(new(500, 90), b * Complex.Conjugate((a - b) / new Complex(3, 30) - b * new Complex(1e-5, 2e-4) / 2));
    }

    [Fact]
    public void A_line_that_is_open_at_one_end_still_draws_its_charging()
    {
        var state = Solve(CimDraft.WithSlack().Node("b", 400).Line("l", "a b", "r=0 x=30 bch=2e-4").State("l-2", "connected=false"));
        Assert.Equal(-400 * 400 * 1e-4 * (1 + 1 / (1 - 30 * 1e-4)), state.Generator(1).QMvar, 1e-4);
    }

    [Theory]
    [InlineData("RatioTapChanger", "stepVoltageIncrement=1.5", 1.06, 0)]
    [InlineData("PhaseTapChangerLinear", "stepPhaseShiftIncrement=2", 1, 8)]
    [InlineData("PhaseTapChangerSymmetrical", "voltageStepIncrement=2.5", 1, 5.724810)]
    [InlineData("PhaseTapChangerAsymmetrical", "voltageStepIncrement=2.5 windingConnectionAngle=90", 1.004988, 5.710593)]
    [InlineData("PhaseTapChangerTabular", "PhaseTapChangerTable=#table", 1.02, -7)]
    public void A_tap_changer_sets_the_ratio_at_no_load_on_either_winding(string type, string properties, double ratio, double degrees)
    {
        Complex factor = Complex.FromPolarCoordinates(ratio, double.DegreesToRadians(degrees));
        foreach (int winding in (int[])[1, 2])
        {
            var state = Solve(CimDraft.WithSlack().Node("b", 110).Transformer("t", "a b", "ratedU=410 r=1 x=40", "ratedU=115")
                .Add(type, "tap", $"TransformerEnd=#t-w{winding} {Steps} {properties}").State("tap", "step=4")
                .Add("PhaseTapChangerTable", "table")
                .Add("PhaseTapChangerTablePoint", "p0", "PhaseTapChangerTable=#table step=0 ratio=1 angle=0")
                .Add("PhaseTapChangerTablePoint", "p4", "PhaseTapChangerTable=#table step=4 ratio=1.02 angle=-7"));
            Near(400.0 / 410 * 115 * (winding == 1 ? 1 / factor : factor), Kv(state, "b"));
        }
    }

    [Fact]
    public void A_table_scales_the_whole_impedance_and_the_solution_gives_the_position()
    {
        var model = CimDraft.WithSlack().Node("b", 110).Transformer("t", "a b", "ratedU=400 r=0 x=40", "ratedU=110")
            .Add("RatioTapChanger", "tap", $"TransformerEnd=#t-w2 {Steps} stepVoltageIncrement=9 RatioTapChangerTable=#table")
            .State("tap", "step=0").Add("RatioTapChangerTable", "table")
            .Add("RatioTapChangerTablePoint", "p0", "RatioTapChangerTable=#table step=0 ratio=1")
            .Add("RatioTapChangerTablePoint", "p3", "RatioTapChangerTable=#table step=3 ratio=1.05 x=10")
            .Load("d", "b", "p=200 q=50");
        model.Sv.Add(CimDraft.Object("SvTapStep", "sv", "TapChanger=#tap position=3"));
        foreach (var (positions, ratio, ohms) in new[] { (CgmesPositions.Solution, 1.05, 44), (CgmesPositions.Hypothesis, 1, 40) })
        {
            Complex inner = Kv(Solve(model, new() { Positions = positions }), "b") * 400 / (110 * ratio);
            Near(new(200, 50), inner * Complex.Conjugate((400 - inner) / new Complex(0, ohms)));
        }
    }

    [Fact]
    public void Three_windings_meet_at_a_star_point()
    {
        var state = Solve(CimDraft.WithSlack().Node("b", 110).Node("c", 20)
            .Transformer("t", "a b c", "ratedU=400 x=30", "ratedU=100 x=1", "ratedU=21 x=0.2").Load("d", "b", "p=150 q=40"));
        Complex b = Kv(state, "b") * 4, current = (400 - b) / new Complex(0, 30 + 16);
        Near(new(150, 40), b * Complex.Conjugate(current));
        Near((400 - new Complex(0, 30) * current) * 21 / 400, Kv(state, "c"));
    }

    [Theory]
    [InlineData("exponentModel=false pConstantPower=20 pConstantCurrent=30 pConstantImpedance=50", 0.2 + 0.3 * 1.05 + 0.5 * 1.1025)]
    [InlineData("exponentModel=true pVoltageExponent=1.5", 1.075929830)]
    public void A_load_responds_to_its_voltage(string response, double factor)
    {
        var model = CimDraft.WithSlack().State("slack-control", "targetValue=420").Node("b", 400).Line("l", "a b")
            .Add("LoadResponseCharacteristic", "response", response).Load("d", "a", "p=100 q=0", "LoadResponse=#response");
        Assert.Equal(100 * factor, Solve(model).Generator(1).PMw, 1e-5);
    }

    [Theory]
    [InlineData("LinearShuntCompensator", "bPerSection=1e-4 maximumSections=5", 2e-4)]
    [InlineData("NonlinearShuntCompensator", "maximumSections=3", 4e-4)]
    [InlineData("EquivalentShunt", "b=-3e-4", -3e-4)]
    public void A_shunt_gives_the_susceptance_of_its_sections(string type, string properties, double siemens)
    {
        var model = CimDraft.WithSlack().Node("b", 400).Line("l", "a b").Equipment(type, "s", "a", properties).State("s", "sections=2");
        foreach (var (number, b) in new[] { (2, "3e-4"), (1, "1e-4"), (3, "9e-4") })
            model.Add("NonlinearShuntCompensatorPoint", $"p{number}", $"NonlinearShuntCompensator=#s sectionNumber={number} b={b}");
        Assert.Equal(-400 * 400 * siemens, Solve(model).Generator(1).QMvar, 1e-5);
    }

    [Theory]
    [InlineData(402, true)]
    [InlineData(440, false)]
    public void A_static_var_compensator_holds_its_voltage_within_its_ratings(int kv, bool holds)
    {
        var state = Solve(CimDraft.WithSlack().Node("b", 400).Line("l", "a b", "r=0 x=20")
            .Equipment("StaticVarCompensator", "s", "b", "capacitiveRating=1000 inductiveRating=-1000 RegulatingControl=#c")
            .Add("RegulatingControl", "c", "Terminal=#s-1 mode=!voltage")
            .State("s", "q=0 controlEnabled=true").State("c", $"enabled=true targetValue={kv}"));
        Near(holds ? kv : 400 / (1 - 20.0 / 1000), Kv(state, "b"));
    }

    [Theory]
    [InlineData(401, true)]
    [InlineData(420, false)]
    public void A_machine_holds_a_remote_bus_within_its_capability_curve(int kv, bool holds)
    {
        var model = CimDraft.WithSlack().Node("b", 400).Node("c", 400).Line("l", "a b").Line("m", "b c")
            .Equipment("SynchronousMachine", "g", "c", "minQ=-1 maxQ=1 InitialReactiveCapabilityCurve=#curve RegulatingControl=#control")
            .Add("RegulatingControl", "control", "Terminal=#l-2 mode=!voltage").Add("ReactiveCapabilityCurve", "curve")
            .State("g", "p=-150 q=0 controlEnabled=true").State("control", $"enabled=true targetValue={kv}");
        foreach (var (p, q) in new[] { (0, 120), (200, 60), (100, 100) })
            model.Add("CurveData", $"at{p}", $"Curve=#curve xvalue={p} y1value=-50 y2value={q}");
        var state = Solve(model);
        Assert.Equal(150, state.Generator(2).PMw, 1e-6);
        Assert.Equal(holds ? kv : 80, holds ? Kv(state, "b").Magnitude : state.Generator(2).QMvar, 1e-4);
    }

    [Fact]
    public void Limits_become_ratings_and_a_voltage_band()
    {
        var model = CimDraft.WithSlack().Node("b", 400).Line("l", "a b").Add("OperationalLimitSet", "set", "Terminal=#l-2");
        foreach (var (k, (type, kind, value)) in new[]
        {
            ("CurrentLimit", "limitType=!patl", 1000), ("CurrentLimit", "limitType=!tatl acceptableDuration=900", 1200),
            ("ApparentPowerLimit", "limitType=!tatl acceptableDuration=60", 950), ("CurrentLimit", "limitType=!patlt", 10),
            ("VoltageLimit", "limitType=!highVoltage", 420), ("VoltageLimit", "limitType=!lowVoltage", 380),
        }.Index())
        {
            model.Add("OperationalLimitType", $"type{k}", kind)
                .Add(type, $"limit{k}", $"OperationalLimitSet=#set OperationalLimitType=#type{k} value={value}");
        }
        Network network = model.Network();
        Branch line = network.Branches.Single();
        Assert.Equal(Math.Sqrt(3) * 400, line.RatingMva, 1e-9);
        Assert.Equal(Math.Sqrt(3) * 480, line.ShortTermRatingMva, 1e-9);
        Assert.Equal((950, true), (line.EmergencyRatingMva, line.RatingIsCurrent));
        Assert.Equal((0.95, 1.05), (network.Bus(line.ToBus).VMinPu, network.Bus(line.ToBus).VMaxPu));
    }

    [Theory]
    [InlineData(false, 70)]
    [InlineData(true, 0)]
    public void A_closed_switch_makes_one_bus_and_an_open_one_cuts_its_load_off(bool isOpen, double servedMw)
    {
        var model = CimDraft.WithSlack().Node("b", 400).Node("c", 400).Line("l", "a b", "r=0 x=10").Load("d", "c", "p=70 q=0")
            .Equipment("Breaker", "s", "b c", "normalOpen=false retained=true").State("s", $"open={isOpen}");
        Assert.Equal(servedMw, Solve(model).Generator(1).PMw, 1e-6);
        Assert.Equal(isOpen, model.Network().Warnings.Any(warning => warning.Contains("70 MW of load")));
    }

    [Fact]
    public void What_is_in_service_and_not_modelled_is_named()
    {
        var model = CimDraft.WithSlack().Node("b", 400).Line("l", "a b").Equipment("FrequencyConverter", "railway", "b")
            .Equipment("FrequencyConverter", "retired", "b").State("retired", "inService=false");
        Assert.Contains("railway", Assert.Single(model.Network().Warnings));
    }

    private static GridState Solve(CimDraft model, CaseOptions options = null)
    {
        var result = model.Network(options).LoadFlow().WithFlatStart().Solve();
        Assert.Equal(SolveStatus.Solved, result.Status);
        return result.State;
    }

    private static Complex Kv(GridState state, string node)
    {
        Bus bus = state.Network.Buses.Single(bus => bus.SourceIds.Contains(node));
        return Complex.FromPolarCoordinates(state.Bus(bus.Id).VmPu * bus.BaseKv, double.DegreesToRadians(state.Bus(bus.Id).VaDeg));
    }

    private static void Near(Complex expected, Complex actual) =>
        Assert.True((expected - actual).Magnitude < 2e-4, $"expected {expected}, but got {actual}");
}
