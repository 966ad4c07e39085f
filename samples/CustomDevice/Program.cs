// A device and a constraint of your own, on a made-up grid of three buses.
using CustomDevice;
using PowerFlow.Core;
using PowerFlow.Core.Modeling;

var grid = new NetworkBuilder()
    .AddBus(new Bus { Id = 1, Name = "Hydro", Type = BusType.Reference })
    .AddBus(new Bus { Id = 2, Name = "Town", Type = BusType.Pv, LoadMw = 120, LoadMvar = 30 })
    .AddBus(new Bus { Id = 3, Name = "Harbour", LoadMw = 40, LoadMvar = 15 })
    .AddGenerator(new Generator { Bus = 1, PMaxMw = 300, QMinMvar = -80, QMaxMvar = 80, Cost = CostCurve.Quadratic(0.02, 15, 0) })
    .AddGenerator(new Generator { Bus = 2, PMaxMw = 150, QMinMvar = -40, QMaxMvar = 40, Cost = CostCurve.Quadratic(0.05, 45, 0) })
    .AddBranch(new Branch { FromBus = 1, ToBus = 2, RPu = 0.01, XPu = 0.08 })
    .AddBranch(new Branch { FromBus = 1, ToBus = 3, RPu = 0.015, XPu = 0.12 })
    .AddBranch(new Branch { FromBus = 2, ToBus = 3, RPu = 0.01, XPu = 0.06 })
    .AddDevice(new Electrolyser("H2", Bus: 3, RatingMva: 80, ValuePerMwh: 55))
    .Build();

var free = grid.OptimalPowerFlow().Solve();
var limited = grid.OptimalPowerFlow().WithConstraint(LimitExport).Solve();
var replayed = limited.State.ToNetwork().LoadFlow().WithFlatStart().Solve();

Show("Least cost", free.State);
Show("With the export limit", limited.State);
Show("The same set-points in a power flow", replayed.State);
return free.IsSolved && limited.IsSolved && replayed.IsSolved ? 0 : 1;

// The two lines out of the valley may carry 170 MW together.
static void LimitExport(OperatingPoint point) => point.AddLimit(
    new Label("valley", "export", Unit.Mw), double.NegativeInfinity, point.Branch(1).PFrom + point.Branch(2).PFrom, 170 / point.BaseMva);

static void Show(string title, GridState state)
{
    var plant = state.Device<ElectrolyserResult>("H2");
    Console.WriteLine($"{title}: the electrolyser draws {plant.PMw:F1} MW and supplies {plant.QMvar:F1} Mvar");
    foreach (var limit in state.BindingLimits)
        Console.WriteLine($"  {limit}; easing it saves {limit.ShadowPrice:F2} per hour and {limit.Unit}");
}
