using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Equations;

/// <summary>One requirement of spinning reserve in one point.</summary>
internal sealed class ReserveEquations
{
    private const string Quantity = "spinning reserve";

    /// <summary>The most, in p.u., that a unit without any limit counts for.</summary>
    private const double Plenty = 1e4;

    private readonly OperatingPoint point;
    private readonly List<(int Position, double MostMw)> units = [];
    private readonly Variable shortfall;
    private readonly Constraint row;

    /// <param name="point">The point.</param>
    /// <param name="reserve">The requirement.</param>
    /// <param name="weatherDriven">The positions of the generators that give none.</param>
    public ReserveEquations(OperatingPoint point, SpinningReserve reserve, HashSet<int> weatherDriven)
    {
        (this.point, Area) = (point, reserve.Area);
        var (model, network, topology) = (point.Model, point.Network, point.Network.Topology);
        RequiredMw = reserve.RequiredMw + reserve.LoadFraction * Math.Max(0, LoadMw() * point.Settings.LoadFactor);
        bool mayFallShort = double.IsFinite(reserve.ShortfallPricePerMwh);
        shortfall = model.AddVariable(0, mayFallShort ? double.PositiveInfinity : 0, 0);
        Cost = mayFallShort ? reserve.ShortfallPricePerMwh * point.BaseMva * shortfall : 0;

        List<Expr> held = [shortfall];
        foreach (var (k, unit) in network.Generators.Index())
        {
            int bus = topology.GeneratorBus[k];
            if (topology.BusLive[bus] && IsInArea(network.Buses[bus].Area) && !weatherDriven.Contains(k)
                && unit.AvailableMw is null && unit.PMaxMw > Math.Max(0, unit.PMinMw))
            {
                double mostMw = Math.Min(MwPerMinute(unit) * reserve.Minutes, Plenty * point.BaseMva);
                held.Add(AddUnit(k, unit, topology.GeneratorLive[k] ? mostMw : 0));
            }
        }

        // Nothing to hold is no limit, which would leave no interior where no unit has room.
        row = model.AddConstraint(RequiredMw > 0 ? RequiredMw / point.BaseMva : -1, Expr.Sum(held), double.PositiveInfinity);
        object owner = Area is { } area ? ElementId.Area(area) : reserve.Place;
        point.Track(new Limit(LimitForm.Row, row.Index, owner, -1, Quantity, Unit.Mw));
    }

    public int? Area { get; }

    public double RequiredMw { get; }

    /// <summary>That of any shortfall, per hour.</summary>
    public Expr Cost { get; }

    /// <summary>All that the units could add, which may be more than is required.</summary>
    public double AvailableMw(Solution solution) => units.Sum(unit => Math.Clamp(
        point.Network.Generators[unit.Position].PMaxMw - point.Outputs.Generators[unit.Position].P.ValueAt(solution.Values) * point.BaseMva,
        0,
        unit.MostMw));

    public double PricePerMwh(Solution solution) => Math.Max(0, -point.PricePerMwh(solution, row));

    private static double MwPerMinute(Generator unit) =>
        unit is { RampMwPerMinute: double.PositiveInfinity, Reserves.TenMinuteMw: > 0 and var tenMinuteMw }
            ? tenMinuteMw / 10
            : Math.Max(0, unit.RampMwPerMinute);

    // A unit that is off keeps its place, so that the model's structure does not depend on who runs.
    private Variable AddUnit(int position, Generator unit, double mostMw)
    {
        units.Add((position, mostMw));
        var held = point.Model.AddVariable(0, mostMw / point.BaseMva, 0);
        if (double.IsFinite(unit.PMaxMw))
        {
            var room = point.Model.AddConstraint(double.NegativeInfinity, point.GeneratorP(position + 1) + held,
                unit.PMaxMw / point.BaseMva);
            point.Track(new Limit(LimitForm.Row, room.Index, unit, position, "output with reserve", Unit.Mw));
        }

        return held;
    }

    private bool IsInArea(int area) => Area is null || Area == area;

    private double LoadMw() => point.Network.Buses.Where((_, k) => point.Network.Topology.BusLive[k])
        .Sum(bus => bus.Loads.Where(load => load.InService && IsInArea(load.Area ?? bus.Area)).Sum(load => load.NominalMw));
}
