using PowerFlow.Core.Modeling;
using PowerFlow.Core.Studies.Diagnosis;
using PowerFlow.Core.Studies.Opf;
using PowerFlow.Core.Studies.Outages;

namespace PowerFlow.Core.Studies.Security;

/// <summary>A point, with the row that ties each of its set-points to the intact dispatch.</summary>
internal sealed record TiedPoint(OperatingPoint Point, List<Tie> Ties);

/// <summary>One period of a solved dispatch, and the small models that test outages against it. Safe to share between threads.</summary>
internal sealed class ScreenedPeriod
{
    private readonly int period;
    private readonly PatternLibrary? patterns;
    private readonly Bridges bridges;

    public ScreenedPeriod(OpfProblem problem, int period, GridState state, PatternLibrary? patterns = null)
    {
        (Problem, this.period, this.patterns, Intact) = (problem, period, patterns, new(state));
        (Network, bridges) = (OutageCase.Rated(state.Network, problem.OutageRating), new(state.Network.Topology));
    }

    public OpfProblem Problem { get; }

    public IntactState Intact { get; }

    /// <summary>The period's network, with the ratings that count after an outage.</summary>
    public Network Network { get; }

    public Aftermath After(Outage outage) => new(Network, outage, bridges);

    /// <summary>
    /// The grid after an outage, or with nothing lost, as a model of its own: the inputs frozen, and tied to the dispatch.
    /// </summary>
    /// <param name="aftermath">The outage, or null.</param>
    /// <param name="spare">A model to write over. Most outages then leave its structure as it is.</param>
    public TiedPoint Tied(Aftermath? aftermath, Model? spare = null)
    {
        var point = Build(aftermath, Intact.Inputs, spare);
        var ties = Ties.Add(Problem, point, Intact.Setpoint);
        ViolationCosts.Set(point);
        return new(point, ties);
    }

    /// <summary>The same with any dispatch at all, and nominal inputs.</summary>
    public OperatingPoint Free(Aftermath aftermath, Model? spare)
    {
        var point = Build(aftermath, null, spare);
        ViolationCosts.Set(point);
        return point;
    }

    /// <summary>The same for a part of the grid after an outage of this name.</summary>
    public OperatingPoint Free(Network part, string outage)
    {
        var point = new PointFactory(Problem, new Model(library: patterns), null).AddCopy(period, part, outage, Intact.Voltages);
        OutageCase.KeepAngles(point, Network, Intact.Voltages);
        ViolationCosts.Set(point);
        return point;
    }

    private OperatingPoint Build(Aftermath? aftermath, Func<PointInput, int, Expr>? inputs, Model? spare)
    {
        spare?.Rewind();
        var points = new PointFactory(Problem, spare ?? new Model(library: patterns), inputs);
        var point = aftermath is null
            ? points.AddCopy(period, Network, "nothing", Intact.Voltages)
            : new OutageCase(aftermath.Outage, period).AddAlone(points, aftermath, Intact.Voltages);
        Intact.Seed(point);
        return point;
    }
}
