using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Equations;

/// <summary>A branch of the linear model, which carries <c>Susceptance (Va_from - Va_to - Shift)</c> without loss.</summary>
internal readonly record struct LinearBranch(double Susceptance, double Shift)
{
    public static LinearBranch Of(Branch branch) => new(1 / (branch.XPu * branch.TapRatio), double.DegreesToRadians(branch.ShiftDeg));

    /// <summary>Adds the flow to the two nodes' balances and, unless it is -1, to a row that limits it.</summary>
    public void AddTo(Model model, NodeIndices from, NodeIndices to, int limitRow)
    {
        AddTo(model, from.P, Susceptance, from.Va, to.Va);
        AddTo(model, to.P, -Susceptance, from.Va, to.Va);
        if (limitRow >= 0)
            AddTo(model, limitRow, Susceptance, from.Va, to.Va);
    }

    public BranchFlow Flow(Expr from, Expr to)
    {
        var flow = Susceptance * (from - to - Shift);
        return new(flow, 0, -flow, 0);
    }

    public double Power(double from, double to) => Susceptance * (from - to - Shift);

    private void AddTo(Model model, int row, double coefficient, int from, int to)
    {
        model.AddLinear(row, from, coefficient);
        model.AddLinear(row, to, -coefficient);
        model.AddConstant(row, -coefficient * Shift);
    }
}
