using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Tests.Equations;

public class CouplingDeviceTests
{
    private static readonly Network Grid = Circuits.TwoBus().AddDevice(new Reservoir(WaterMwh: 60));

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_reservoir_saves_its_water_for_the_dearest_hours(bool linear)
    {
        var study = Grid.OptimalPowerFlow().WithPeriods(At(10), At(40) with { Hours = 2 }, At(20));
        var result = (linear ? study.Linear() : study).Solve();

        Assert.Equal([0, 25, 10], result.Periods.Select(period => Math.Round(period.State.Device<Release>("lake").Mw, 2) + 0));
        Assert.Equal(1000 + 2 * 75 * 40 + 90 * 20, result.Cost, 0.05);
        Assert.Contains(
            result.Periods[^1].State.BindingLimits,
            limit => (limit.ElementId, limit.Quantity) == (ElementId.Device("lake"), "water"));

        static Period At(double price) => new() { Changes = [ElementChange.Price(ElementId.Generator(1), price)] };
    }

    [Fact]
    public void It_is_coupled_in_a_single_period_and_in_every_re_solve()
    {
        var session = Grid.OptimalPowerFlow().WithPeriods(new Period { Hours = 4 }).CreateSession();

        Assert.Equal(15, session.Solve().State.Device<Release>("lake").Mw, 1e-3);
        Assert.Equal(15, session.Resolve(Grid.ScaleLoad(0.5)).State.Device<Release>("lake").Mw, 1e-3);
    }

    private sealed record Release(string Name, double Mw) : IDeviceResult
    {
        public void WriteTo(ResultTables tables) => tables.AddRow("lakes").Add("mw", Mw);
    }

    private sealed record Reservoir(double WaterMwh) : ICouplingDevice
    {
        public string Name => "lake";

        public IReadOnlyList<int> Buses => [2];

        public bool IsIndependentOfLoads => true;

        public DeviceReader AddTo(OperatingPoint point)
        {
            var p = point.Shared(Name, () => point.AddVariable(new Label(Name, "active power", Unit.Mw), 0, 25 / point.BaseMva, 0));
            point.Inject(point.Bus(2), p, 0);
            return solution => new Release(Name, solution.Value(p) * point.BaseMva);
        }

        public void Couple(IReadOnlyList<OperatingPoint> periods) => periods[^1].AddLimit(
            new Label(Name, "water", Unit.Of("MWh", periods[0].BaseMva)), double.NegativeInfinity,
            Expr.Sum(periods.Select(point => point.Hours * point.Find<Variable>(Name))), WaterMwh / periods[0].BaseMva);
    }
}
