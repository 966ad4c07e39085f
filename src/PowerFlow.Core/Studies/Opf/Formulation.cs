using PowerFlow.Core.Equations;
using PowerFlow.Core.Modeling;
using PowerFlow.Core.Studies.Diagnosis;
using PowerFlow.Core.Studies.Outages;

namespace PowerFlow.Core.Studies.Opf;

/// <summary>
/// A study as one model: an operating point per period joined by ramps, and a copy per enforced outage case joined by redispatch limits.
/// A plain optimal power flow is the case of one period and no outage.
/// </summary>
internal sealed class Formulation
{
    public Formulation(OpfProblem problem, OpfExtension? extension, IReadOnlyList<OutageCase> cases, StartingVoltages start)
    {
        (Cases, Voltages) = (cases, start);
        var points = new PointFactory(problem, Model, extension is null ? null : extension.Adjust);
        extension?.AddVariables(Model);
        Layout.EndBlock(ModelPart.ExtensionHead, Model);

        Periods = [.. problem.Periods.Select((_, period) => points.Add(period, null, start))];
        foreach (var (earlier, later) in Periods.Zip(Periods.Skip(1)))
        {
            double fraction = problem.RampFractionPerHour * later.Hours;
            PointFactory.LimitMoves(later, earlier.GeneratorP, fraction, Quantities.Ramp);
        }

        var cost = Expr.Sum(Periods.Select(point => point.Hours * point.Cost));
        var whole = new OpfModel(Model, [.. Periods], cost);
        Model.Minimize(cost);
        foreach (var addCoupling in problem.Couplings)
            addCoupling(whole);
        Layout.EndBlock(ModelPart.Periods, Model);

        extension?.Complete(whole);
        Layout.EndBlock(ModelPart.ExtensionTail, Model);

        foreach (var outageCase in cases)
        {
            var copy = points.Add(outageCase.Period, new Contingency(problem.Network, outageCase.Outage), start);
            PointFactory.LimitMoves(copy, Periods[outageCase.Period].GeneratorP, problem.RedispatchFraction, Quantities.Redispatch);
            Copies.Add(copy);
            Layout.EndBlock(outageCase, Model);
        }

        foreach (var point in Points)
            ViolationCosts.Set(point);
    }

    public Model Model { get; } = new();

    public ModelLayout Layout { get; } = new();

    /// <summary>The first guess of a cold start.</summary>
    public StartingVoltages Voltages { get; }

    public OperatingPoint[] Periods { get; }

    public IReadOnlyList<OutageCase> Cases { get; }

    /// <summary>The point of each of the <see cref="Cases"/>.</summary>
    public List<OperatingPoint> Copies { get; } = [];

    public IEnumerable<OperatingPoint> Points => Periods.Concat(Copies);
}
