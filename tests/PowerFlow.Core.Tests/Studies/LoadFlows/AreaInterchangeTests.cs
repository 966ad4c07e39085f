using PowerFlow.Core.Modeling;
using PowerFlow.Core.Tests.Equations;

namespace PowerFlow.Core.Tests.Studies.LoadFlows;

public class AreaInterchangeTests
{
    [Theory]
    [InlineData(false, false)]
    [InlineData(false, true)]
    [InlineData(true, false)]
    public void The_generators_at_an_area_s_slack_bus_keep_its_export(bool linear, bool distributed)
    {
        var result = TwoAreas(exportMw: 40).Controlled(study => study.Linear(linear).WithDistributedSlack(distributed));

        Assert.Equal(40, -result.State.Branch(1).PFromMw, 1.0);
        Assert.Equal(2, result.State.Generator(2).PMw / result.State.Generator(3).PMw, 1e-6);
        Assert.Equal(2, result.State.Controls.Count(unit => unit is { Kind: ControlKind.AreaSlack, HasMoved: true }));
        Assert.Empty(result.Warnings);
    }

    [Fact]
    public void An_area_that_cannot_keep_its_schedule_is_named()
    {
        var result = TwoAreas(exportMw: 250).Controlled();

        Assert.Equal(200, result.State.Generator(2).PMw, 1e-9);
        Assert.StartsWith(
            "generator 2 at bus 2: its active power is at its upper limit, 200 MW; the export of area 2 is 19", result.Warnings[0]);
    }

    [Fact]
    public void What_a_device_carries_between_areas_counts()
    {
        var state = TwoAreas(exportMw: 40).AddDevice(new Link()).Controlled().State;

        Assert.Equal(15, -state.Branch(1).PFromMw, 1.0);
    }

    private static Network TwoAreas(double exportMw) => Circuits.TwoBus(100).WithBus(2, bus => bus with { Type = BusType.Pv, Area = 2 })
        .WithBranch(1, tie => tie with { RPu = 0.01 }).WithLoad(1, 300, 0)
        .Plus(new Generator { Bus = 2, PMaxMw = 200 }).Plus(new Generator { Bus = 2, PMaxMw = 100 })
        .Change(builder =>
        {
            builder.Areas.Add(new Area { Id = 1, ExportMw = -exportMw, SlackBus = 1 });
            builder.Areas.Add(new Area { Id = 2, ExportMw = exportMw, ToleranceMw = 1, SlackBus = 2 });
        });

    private sealed record Link : IDevice
    {
        public string Name => "link";

        public IReadOnlyList<int> Buses => [1, 2];

        public DeviceReader AddTo(OperatingPoint point)
        {
            point.Inject(point.Bus(1), 0.25, 0);
            point.Inject(point.Bus(2), -0.25, 0);
            return _ => new Probe.Reading(Name, 0.25);
        }
    }
}
