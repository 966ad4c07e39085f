// Two wind farms share an offshore hub, and a three-terminal DC grid lands their power north and south of a congested coast.
// How far may the wind fall before cost rises by 5 %, and what is the second landing worth?
using PowerFlow.Core;
using PowerFlow.Hvdc;
using PowerFlow.Igdt;

var hub = new OffshoreHub { Name = "Energy Island" };
var dcGrid = new DcGrid { Name = "Offshore grid", Poles = 2 }
    .AddBus(1, baseKv: 320).AddBus(2, baseKv: 320).AddBus(3, baseKv: 320)
    .AddLine(1, 2, resistanceOhm: 1.2, ratingMw: 1200)
    .AddLine(1, 3, resistanceOhm: 2.4, ratingMw: 700)
    .AddConverter(Station("Island", dcBus: 1, ratingMva: 1500) with { Hub = hub })
    .AddConverter(Station("North Landing", dcBus: 2, ratingMva: 1200) with { AcBus = 1 })
    .AddConverter(Station("South Landing", dcBus: 3, ratingMva: 700) with { AcBus = 8 });

// The synthetic coastal sample, with the hub in place of its two point-to-point links.
var network = SampleGrids.Coastal().RemoveDevice("North Bank").RemoveDevice("South Shoal")
    .AddDcGrid(dcGrid)
    .AddWindFarmAtHub("West Bank", hub, capacityMw: 800, forecastMw: 600)
    .AddWindFarmAtHub("East Bank", hub, capacityMw: 600, forecastMw: 450);

var robust = network.OptimalPowerFlow().RiskAverse(tolerance: 0.05).Solve();
Console.WriteLine(robust.Message);
if (!robust.IsSolved)
    return 1;
Print("At the forecast", robust.Base);
Print("At the radius", robust.Dispatch);

// A power flow at the dispatch's set-points lands on the same state: the starting point for studies of its own.
var flow = robust.Dispatch.State.ToNetwork().LoadFlow().WithFlatStart().Solve();
double worst = flow.State.Buses.Max(bus => Math.Abs(bus.VmPu - robust.Dispatch.State.Bus(bus.Id).VmPu));
Console.WriteLine($"\nA power flow at these set-points gives the same voltages to {worst:0.0e0} p.u.");

var northOnly = network
    .WithDcGrid(dcGrid.Name, grid => grid with { Lines = grid.Lines.RemoveAt(1), Converters = grid.Converters.RemoveAt(2) })
    .OptimalPowerFlow().Solve();
Console.WriteLine(northOnly.IsSolved
    ? $"Without the southern landing, the forecast would cost {northOnly.Cost - robust.BaseCost:N0} $/h more."
    : $"Without the southern landing: {northOnly.Message}");
return flow.IsSolved ? 0 : 1;

// Impedances are on the network's 100 MVA base; the converter loses about 1 % at its rating.
static VscStation Station(string name, int dcBus, double ratingMva) => new()
{
    Name = name,
    DcBus = dcBus,
    AcKv = 170,
    RatingMva = ratingMva,
    ModulationMax = 1,
    Reactor = new SeriesImpedance(0.002 * 100 / ratingMva, 0.15 * 100 / ratingMva),
    Losses = new ConverterLosses { ConstantMw = 0.002 * ratingMva, LinearKv = 1.2, QuadraticOhm = 350 / ratingMva },
};

static void Print(string title, OpfResult result)
{
    Console.WriteLine($"\n{title}: {result.Cost:N0} $/h");
    foreach (var farm in result.State.WindFarms())
        Console.WriteLine($"  {farm.Name,-14} {farm.PMw,7:F1} MW, of {farm.AvailableMw:F1} available");
    foreach (var converter in result.State.DcGrids().SelectMany(grid => grid.Converters))
        Console.WriteLine(
            $"  {converter.Station.Name,-14} {converter.PMw,7:F1} MW at {converter.DcKv:F1} kV, losing {converter.LossMw:F1} MW");
}
