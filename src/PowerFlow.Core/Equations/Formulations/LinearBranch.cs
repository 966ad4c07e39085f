using PowerFlow.Common;
using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Equations;

/// <summary>A branch of the linear model, which carries active power only, and without loss.</summary>
internal readonly record struct LinearBranch(double Susceptance, double Shift)
{
    public static LinearBranch Of(Branch branch) => new(1 / (branch.XPu * branch.TapRatio), double.DegreesToRadians(branch.ShiftDeg));

    public EndFlows<T> Flows<T>(T angle)
        where T : struct, IScalar<T>
    {
        var flow = Susceptance * (angle - Shift);
        return new(flow, 0, -flow, 0);
    }

    /// <summary>Adds the flow to the two nodes' balances and, unless it is -1, to a row that limits it.</summary>
    public void AddTo(Model model, NodeIndices from, NodeIndices to, int limitRow)
    {
        // The flows are straight lines in the angle, so they are their values at zero plus a slope.
        var atZero = Flows<Real>(0);
        Add(from.P, atZero.PFrom, Susceptance);
        Add(to.P, atZero.PTo, -Susceptance);
        if (limitRow >= 0)
            Add(limitRow, atZero.PFrom, Susceptance);

        void Add(int row, Real constant, double slope)
        {
            model.AddLinear(row, from.Va, slope);
            model.AddLinear(row, to.Va, -slope);
            model.AddConstant(row, constant.Value);
        }
    }
}
