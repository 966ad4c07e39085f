using PowerFlow.Core;
using PowerFlow.Core.Modeling;

namespace CustomDevice;

/// <summary>
/// A load that runs when its hydrogen is worth more than the power, behind a converter that can also support the voltage.
/// </summary>
internal sealed record Electrolyser(string Name, int Bus, double RatingMva, double ValuePerMwh) : IDevice
{
    /// <summary>The share of its value that the last MW loses at full load, as the stack's efficiency falls.</summary>
    public double Fade { get; init; } = 0.2;

    /// <summary>What it draws in a power flow, in MW.</summary>
    public double ScheduledMw { get; init; }

    /// <summary>The voltage that it holds in a power flow, in p.u.</summary>
    public double VoltagePu { get; init; } = 1;

    public IReadOnlyList<int> Buses => [Bus];

    public IEnumerable<InputProblem> Validate(Network network)
    {
        if (!(RatingMva > 0 && ScheduledMw >= 0 && ScheduledMw <= RatingMva))
            yield return new InputProblem(Name, "its rating must be positive, and its schedule within that rating");
    }

    public DeviceReader AddTo(OperatingPoint point)
    {
        var bus = point.Bus(Bus);
        double baseMva = point.BaseMva, rating = RatingMva / baseMva;
        var p = point.AddVariable(new Label(Name, "consumption", Unit.Mw), 0, double.PositiveInfinity, rating / 2);
        var q = point.AddVariable(new Label(Name, "reactive power", Unit.Mvar), -rating / 2, rating / 2, 0);

        point.Inject(bus, -p, q);
        point.AddApparentPowerLimit(Name, p, q, rating);
        point.AddCost(-ValuePerMwh * baseMva * (p - Fade / (2 * rating) * Expr.Square(p)));

        // An optimisation chooses p and q. A power flow needs one equation for each.
        if (point.Kind == PointKind.LoadFlow)
        {
            point.AddEquation(new Label(Name, "schedule", Unit.Mw), p, ScheduledMw / baseMva);
            point.HoldVoltage(bus, VoltagePu, q);
        }

        return solution => new ElectrolyserResult(Name, solution.Value(p) * baseMva, solution.Value(q) * baseMva, solution.Value(bus.Vm));
    }

    public IDevice WithSetpoints(IDeviceResult result) =>
        result is ElectrolyserResult state ? this with { ScheduledMw = Math.Clamp(state.PMw, 0, RatingMva), VoltagePu = state.VmPu } : this;
}

internal sealed record ElectrolyserResult(string Name, double PMw, double QMvar, double VmPu) : IDeviceResult
{
    public void WriteTo(ResultTables tables) => tables.AddRow("electrolysers").Add("name", Name).Add("pMw", PMw).Add("qMvar", QMvar);
}
