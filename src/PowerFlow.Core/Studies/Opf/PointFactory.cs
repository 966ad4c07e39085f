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

    /// <summary>Adds one period.</summary>
    public OperatingPoint Add(int period, StartingVoltages start) => AddCopy(period, problem.NetworkOf(period), null, start);

    /// <summary>Adds one period of another network. If that has lost something, of which this is the name, it costs nothing.</summary>
    public OperatingPoint AddCopy(int period, Network network, string? lost, StartingVoltages start)
    {
        var factors = problem.Periods[period];
        var point = new OperatingPoint(model, network, new PointSettings
        {
            Kind = problem.IsLinear ? PointKind.LinearOptimization : PointKind.AcOptimization,
            Start = start,
            HasCost = lost is null,
            Period = period,
            Hours = factors.Hours,
            Outage = lost,
            LoadFactor = factors.LoadFactor,
            WindFactor = factors.WindFactor,
            PriceFactor = factors.PriceFactor,
            Adjust = adjust is null ? null : input => adjust(input, period),
        });
        foreach (var addConstraint in problem.Constraints)
            addConstraint(point);
        return point;
    }

    /// <summary>Limits the ramps of the generators that run in both of two periods, and do not follow the weather in either.</summary>
    public void LimitRamps(OperatingPoint earlier, OperatingPoint later)
    {
        double fraction = problem.RampFractionPerHour * later.Hours;
        if (!double.IsFinite(fraction))
            return;
        HashSet<ElementId> weatherDriven =
        [
            .. problem.Periods[earlier.PeriodIndex].Changes.Concat(problem.Periods[later.PeriodIndex].Changes)
                .Where(change => change.Sets == ChangedQuantity.AvailableMw).Select(change => change.Element),
        ];
        bool[] ran = earlier.Network.Topology.GeneratorLive;
        LimitMoves(later, Before, fraction, Quantities.Ramp);

        Expr? Before(int row) => ran[row - 1] && !weatherDriven.Contains(ElementId.Generator(row)) ? earlier.GeneratorP(row) : null;
    }

    /// <summary>Keeps each of a point's generators within a fraction of its greatest output from where it was before.</summary>
    /// <param name="point">The later point, which the limits belong to.</param>
    /// <param name="before">The earlier output in p.u. of the generator in a 1-based row, or null if it may move freely.</param>
    /// <param name="fraction">The fraction.</param>
    /// <param name="quantity">What the move is called.</param>
    public static void LimitMoves(OperatingPoint point, Func<int, Expr?> before, double fraction, string quantity)
    {
        var (generators, live) = (point.Network.Generators, point.Network.Topology.GeneratorLive);
        for (int k = 0; k < generators.Length && double.IsFinite(fraction); k++)
        {
            var generator = generators[k];
            double reachMw = fraction == 0 ? 0 : fraction * Math.Abs(generator.PMaxMw), reach = reachMw / point.BaseMva;
            if (!live[k] || reachMw >= generator.PMaxMw - generator.PMinMw || before(k + 1) is not { } earlier)
                continue;
            var row = point.Model.AddConstraint(-reach, point.GeneratorP(k + 1) - earlier, reach);
            point.Track(new Limit(LimitForm.Row, row.Index, generator, k, quantity, Unit.Mw));
        }
    }
}
