using System.Numerics;
using PowerFlow.Core.Equations;
using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Tests.Equations;

public class DeviceSeamTests
{
    private static readonly Label Output = new("unit", "output", Unit.Mw);

    [Fact]
    public void A_device_with_a_cost_is_dispatched_and_its_limit_priced()
    {
        var state = Circuits.TwoBus().AddDevice(new Probe("unit", 2, (point, bus) =>
        {
            var p = point.AddVariable(Output, 0, 0.3, 0);
            point.Inject(bus, p, 0);
            point.AddCost(4 * point.BaseMva * p);
            return p;
        })).Optimum();

        var limit = Assert.Single(state.BindingLimits);
        Assert.Equal(70 * 10 + 30 * 4, state.CostPerHour, 1e-2);
        Assert.Equal("unit: output at its upper limit of 30 MW", limit.ToString());
        Assert.Equal(6, limit.ShadowPrice, 1e-3);
    }

    [Fact]
    public void An_inner_node_behind_a_branch_behaves_as_a_bus_would()
    {
        var asBus = Circuits.TwoBus().Change(b => b.AddBus(new Bus { Id = 3, LoadMw = 20, LoadMvar = 5 })
            .AddBranch(new Branch { FromBus = 2, ToBus = 3, RPu = 0.02, XPu = 0.2, TapRatio = 0.95 }));
        var asDevice = Circuits.TwoBus().AddDevice(new Probe("feeder", 2, (point, bus) =>
        {
            var inner = point.AddNode("inner", 0.9, 1.1, bus);
            point.AddBranch(bus, inner, new Complex(0.02, 0.2), tap: 0.95);
            point.Inject(inner, -0.2, -0.05);
            return inner.Vm;
        }));

        Assert.Equal(asBus.Flow().Bus(3).VmPu, asDevice.Flow().Device<Probe.Reading>("feeder").Value, 1e-9);
    }

    [Fact]
    public void An_apparent_power_limit_leaves_the_rest_of_its_circle()
    {
        var state = Circuits.TwoBus().AddDevice(new Probe("unit", 2, (point, bus) =>
        {
            var p = point.AddVariable(Output, 0, 1, 0);
            point.Inject(bus, p, 0.3);
            point.AddApparentPowerLimit("unit", p, 0.3, 0.5);
            return p;
        })).Optimum();

        Assert.Equal(0.4, state.Device<Probe.Reading>("unit").Value, 1e-5);
        Assert.Equal(10 * 0.5 / 0.4, Assert.Single(state.BindingLimits).ShadowPrice, 1e-2);
    }

    [Fact]
    public void Inputs_take_the_period_s_factor_before_the_study_adjusts_them()
    {
        Expr wind = null;
        List<PointInput> seen = [];
        var network = Circuits.TwoBus(100, 40).AddPool(bus: 2, pricePerMwh: 20, maxMw: 5)
            .AddDevice(new Probe("farm", 2, (point, _) => wind = point.Input(InputKind.Wind, "farm", 80)));
        var model = new Model();
        var point = new OperatingPoint(model, network, new() { LoadFactor = 0.5, WindFactor = 0.25, PriceFactor = 2, Adjust = Triple });

        Assert.Equal(
            [(InputKind.Price, 2, 40), (InputKind.Wind, 0, 20), (InputKind.Load, 2, 50.0)], seen.Select(i => (i.Kind, i.Bus, i.Nominal)));
        Assert.True(wind.TryGetConstant(out double windMw) && windMw == 60);
        Assert.Equal(0.6, model.Rows.Constants[point.Buses[1].Q], 1e-12);

        Expr Triple(PointInput input)
        {
            seen.Add(input);
            return 3 * input.Nominal;
        }
    }

    [Fact]
    public void Devices_share_an_object_within_a_point_and_never_between_points()
    {
        var network = Circuits.TwoBus();
        var model = new Model();
        OperatingPoint first = new(model, network, new()), second = new(model, network, new());

        Assert.Same(Hub(first), Hub(first));
        Assert.NotSame(Hub(first), Hub(second));
        Assert.Throws<ArgumentException>(() => second.Inject(Hub(first), 1, 0));

        static AcNode Hub(OperatingPoint point) => point.Shared(("hub", 1), () => point.AddReferenceNode("hub", 0.9, 1.1));
    }

    [Fact]
    public void A_device_can_narrow_a_bus_s_voltage_limits_but_not_cross_them()
    {
        Assert.InRange(Narrowed(1.07, 1.3).Optimum().Bus(2).VmPu, 1.07 - 1e-6, 1.1 + 1e-6);
        Assert.Equal("bus 2", Assert.Throws<InputException>(() => Narrowed(1.2, 1.3).Optimum()).Problems[0].Place);

        static Network Narrowed(double min, double max) => Circuits.TwoBus().AddDevice(new Probe("unit", 2, (point, bus) =>
        {
            point.LimitVoltage(bus, min, max);
            return 0;
        }));
    }
}
