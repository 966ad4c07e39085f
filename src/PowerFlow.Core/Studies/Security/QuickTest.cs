using PowerFlow.Core.InteriorPoint.Projection;
using PowerFlow.Core.Modeling;
using PowerFlow.Core.Studies.Outages;

namespace PowerFlow.Core.Studies.Security;

/// <summary>
/// Shows that most outages hold for a small part of the cost of a solve. At an optimum many limits bind, so it starts from the middle of
/// what may be done after an outage, where none does, and projects from there onto the equations without the lost element.
/// One thread at a time.
/// </summary>
internal sealed class QuickTest
{
    // In p.u. Removing the rest of such a residual seldom runs into a limit that cannot be kept.
    private const double GlanceResidual = 0.03;

    private readonly ScreenedPeriod period;
    private readonly OperatingPoint point;
    private readonly ChordProjection projection;
    private readonly Omissions omissions;
    private readonly bool needsOwnModel;
    private Model? own;
    private ModelEvaluator? evaluator;

    /// <param name="period">The dispatch.</param>
    /// <param name="centre">The middle of the feasible set of its tied model with nothing lost.</param>
    public QuickTest(ScreenedPeriod period, double[] centre)
    {
        point = period.Tied(null).Point;
        (this.period, projection, omissions) = (period, new(point.Model, centre), new(point, period.Problem.SecurityMode));

        // A device or a user's constraint may write other rows after an outage, such as on the lost branch's flow.
        needsOwnModel = !period.Network.Devices.IsEmpty || !period.Problem.Constraints.IsEmpty || point.Model.Choices.Count > 0;
    }

    public ScreenedPeriod Period => period;

    /// <summary>0 if a point was found that meets every limit. Otherwise roughly by how much it misses; infinity if unknown.</summary>
    /// <param name="aftermath">The outage.</param>
    /// <param name="isGlance">Whether a point will do that only nearly meets the equations.</param>
    public double Miss(Aftermath aftermath, bool isGlance)
    {
        if (omissions.Of(aftermath) is not { } omission)
            return double.PositiveInfinity;
        double miss = projection.Project(omission, isGlance ? GlanceResidual : ChordProjection.Tolerance);
        return miss != 0 || isGlance || !needsOwnModel || HoldsInOwnModel(aftermath) ? miss : double.PositiveInfinity;
    }

    // That model has the same variables in the same order, less those at buses that are cut off.
    private bool HoldsInOwnModel(Aftermath aftermath)
    {
        if (Inspection.Of(period.Problem, aftermath) is not null)
            return false;
        var (model, lost) = (own = period.Tied(aftermath, own).Point.Model, aftermath.CutOff.SelectMany(VariablesAt).ToHashSet());
        double[] values = [.. projection.Point.ToArray().Where((_, k) => !lost.Contains(k))];
        if (values.Length != model.VariableCount)
            return false;
        for (int k = 0; k < values.Length; k++)
            values[k] = model.Lower[k] == model.Upper[k] ? model.Lower[k] : values[k];
        evaluator = evaluator?.TryRebind(model) == true ? evaluator : new(model);
        evaluator.EvaluateValues(values);
        var solution = new Solution(values, evaluator.Values[..model.RowCount]);
        return Feasibility.Holds(model, solution) && model.ChoicesHoldAt(solution);
    }

    private IEnumerable<int> VariablesAt(int bus)
    {
        var (topology, outputs) = (point.Network.Topology, point.Outputs);
        return outputs.Generators.Where((_, k) => topology.GeneratorBus[k] == bus)
            .Concat(outputs.Pools.Where((_, k) => topology.PoolBus[k] == bus))
            .SelectMany(source => new[] { source.P, source.Q }).Where(output => output.Slope != 0).Select(output => output.Variable)
            .Concat([point.Buses[bus].Va, point.Buses[bus].Vm]);
    }
}
