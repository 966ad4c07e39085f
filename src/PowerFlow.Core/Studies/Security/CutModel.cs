using PowerFlow.Core.Equations;
using PowerFlow.Core.Modeling;
using PowerFlow.Core.Studies.Opf;

namespace PowerFlow.Core.Studies.Security;

/// <summary>The study with <see cref="Cut"/>s in place of copies of the grid.</summary>
internal sealed class CutModel(OpfProblem problem, IReadOnlyList<Cut> cuts) : OpfExtension
{
    // Less than anything of the grid's own, so that cuts which no dispatch can meet are what gives way.
    private const double ViolationCost = 1;

    /// <summary>The row of each cut.</summary>
    public List<int> Rows { get; } = [];

    public override void Complete(OpfModel model)
    {
        Dictionary<(int Period, int Generator, bool IsUp), Expr> furthest = [];
        var setpoints = model.Periods.Select(Setpoints.In).ToList();
        Rows.Clear();
        foreach (var cut in cuts)
        {
            Expr[] terms = [.. cut.Levers.Select(lever => lever.Slope * Lever(cut.Case.Period, lever.Label, lever.Slope < 0))];
            Rows.Add(model.Model.AddConstraint(double.NegativeInfinity, Expr.Sum(terms), -cut.Constant).Index);
        }

        model.Model.SetViolationCosts([.. Rows.Select(row => (row, ViolationCost))]);

        Expr Lever(int period, Limit label, bool isUp)
        {
            var value = setpoints[period](label)!;
            if (problem.SecurityMode == SecurityMode.Preventive || label.Owner is not Generator)
                return value;
            if (furthest.TryGetValue((period, label.Position, isUp), out var known))
                return known;
            var (min, max, reach) = Cut.RangeOf((Generator)label.Owner, problem.RedispatchFraction, problem.Network.BaseMva);
            var end = model.Model.AddVariable(min, max, double.IsFinite(min + max) ? (min + max) / 2 : 0);
            model.Model.AddConstraint(isUp ? double.NegativeInfinity : -reach, end - value, isUp ? reach : double.PositiveInfinity);
            return furthest[(period, label.Position, isUp)] = end;
        }
    }
}
