using PowerFlow.Core.Equations;
using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Studies.Opf;

/// <summary>Adds a study's operating points to one model, and limits the moves of generators between them.</summary>
/// <param name="problem">The study.</param>
/// <param name="model">Where to add them.</param>
/// <param name="adjust">Gives an input's value in a 0-based period; null leaves all nominal.</param>
internal sealed class PointFactory(OpfProblem problem, Model model, Func<PointInput, int, Expr>? adjust)
{
    public OpfProblem Problem => problem;

    /// <summary>Adds one period, perhaps by restating the point that it had before the model was rewound.</summary>
    public OperatingPoint Add(int period, StartingVoltages start, OperatingPoint? earlier = null)
    {
        var (network, settings) = (problem.NetworkOf(period), SettingsOf(period, null, start));
        var point = earlier?.TryRestate(network, settings) == true ? earlier : new(model, network, settings);
        point.Reserves = [.. problem.Reserves.Select(reserve => new ReserveEquations(point, reserve, [.. WeatherDriven(period)]))];
        return Constrain(point);
    }

    /// <summary>Adds one period of another network. If that has lost something, of which this is the name, it costs nothing.</summary>
    public OperatingPoint AddCopy(int period, Network network, string? lost, StartingVoltages start) =>
        Constrain(new(model, network, SettingsOf(period, lost, start)));

    /// <summary>Limits the ramps of the generators that run in both of two periods, and do not follow the weather in either.</summary>
    public void LimitRamps(OperatingPoint earlier, OperatingPoint later)
    {
        if (!problem.LimitsRamps)
            return;
        HashSet<int> weatherDriven = [.. WeatherDriven(earlier.PeriodIndex), .. WeatherDriven(later.PeriodIndex)];
        bool[] ran = earlier.Network.Topology.GeneratorLive;
        LimitMoves(later, earlier.GeneratorP, ReachMw, Quantities.Ramp, k => ran[k] && !weatherDriven.Contains(k));

        double ReachMw(Generator unit) => later.Hours * Math.Min(
            PartOf(unit, problem.RampFractionPerHour), problem.RampsFromCase ? 60 * unit.RampMwPerMinute : double.PositiveInfinity);
    }

    /// <summary>Keeps each of a point's generators within a fraction of its greatest output from where it was before.</summary>
    /// <param name="point">The later point, which the limits belong to.</param>
    /// <param name="before">The earlier output in p.u. of the generator in a 1-based row.</param>
    /// <param name="fraction">The fraction.</param>
    /// <param name="quantity">What the move is called.</param>
    public static void LimitMoves(OperatingPoint point, Func<int, Expr> before, double fraction, string quantity) =>
        LimitMoves(point, before, unit => PartOf(unit, fraction), quantity, _ => true);

    // Zero times infinity must not become NaN.
    private static double PartOf(Generator unit, double fraction) =>
        fraction is 0 or double.PositiveInfinity ? fraction : fraction * Math.Abs(unit.PMaxMw);

    private static void LimitMoves(
        OperatingPoint point, Func<int, Expr> before, Func<Generator, double> reachOf, string quantity, Func<int, bool> isLimited)
    {
        var (generators, live) = (point.Network.Generators, point.Network.Topology.GeneratorLive);
        for (int k = 0; k < generators.Length; k++)
        {
            var generator = generators[k];
            double reachMw = reachOf(generator), reach = reachMw / point.BaseMva;
            if (!(reachMw < generator.PMaxMw - generator.PMinMw))
                continue;
            var move = point.GeneratorP(k + 1) - before(k + 1);
            if (!live[k] || !isLimited(k))
            {
                // The row stays, so that the model's structure does not depend on who runs.
                point.Model.AddConstraint(-1, Expr.SwitchedOff(move), 1);
                continue;
            }
            var row = point.Model.AddConstraint(-reach, move, reach);
            point.Track(new Limit(LimitForm.Row, row.Index, generator, k, quantity, Unit.Mw));
        }
    }

    /// <summary>The positions of the generators that are uncertain, or whose available power a period sets.</summary>
    private IEnumerable<int> WeatherDriven(int period) => problem.Periods[period].Changes
        .Where(change => change is { Sets: ChangedQuantity.AvailableMw, Element.Kind: ElementKind.Generator })
        .Select(change => change.Element.Number).Concat(problem.UncertainGenerators).Select(row => row - 1);

    private PointSettings SettingsOf(int period, string? lost, StartingVoltages start)
    {
        var factors = problem.Periods[period];
        return new PointSettings
        {
            Kind = problem.IsLinear ? PointKind.LinearOptimization : PointKind.AcOptimization,
            Start = start,
            HasCost = lost is null,
            Period = problem.FirstPeriod + period,
            MovesControls = problem.MovesControls,
            Hours = factors.Hours,
            Outage = lost,
            LoadFactor = factors.LoadFactor,
            WindFactor = factors.WindFactor,
            PriceFactor = factors.PriceFactor,
            ValueOfLostLoad = problem.ValueOfLostLoadPerMwh,
            Forecasts = problem.ForecastsOf(period),
            Adjust = adjust is null ? null : input => adjust(input, period),
        };
    }

    private OperatingPoint Constrain(OperatingPoint point)
    {
        foreach (var addConstraint in problem.Constraints)
            addConstraint(point);
        return point;
    }
}
