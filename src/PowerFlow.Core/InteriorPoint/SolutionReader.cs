using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.InteriorPoint;

/// <summary>Turns a method's iterate into a solution in the model's own terms, with its rows evaluated afresh.</summary>
internal static class SolutionReader
{
    public static Solution Read(BarrierMethod method, Model model)
    {
        var (form, multipliers) = (method.Form, method.Multipliers);
        double[] relaxed = method.Point.Values, values = new double[model.VariableCount];
        double[] boundPrices = new double[model.VariableCount], rowPrices = new double[model.RowCount];
        double unit = form.ObjectiveUnit;
        for (int k = 0; k < values.Length; k++)
        {
            values[k] = Math.Clamp(relaxed[k], model.Lower[k], model.Upper[k]);
            boundPrices[k] = unit * (form.Free[k] > 0 ? multipliers.Lower[k] - multipliers.Upper[k] : form.LagrangianGradient[k]);
        }

        for (int row = 0; row < rowPrices.Length; row++)
            rowPrices[row] = -unit * multipliers.Rows[row];

        // The last hair's breadth back inside the bounds can upset a steep row; the point then stays where the method left it.
        form.Evaluator.EvaluateValues(values);
        if (!(Feasibility.RowViolation(model, form.Evaluator.Values) <= Optimality.FeasibilityTolerance))
            form.Evaluator.EvaluateValues(values = relaxed[..values.Length]);
        return new Solution(values, form.Evaluator.Values[..model.RowCount], rowPrices, boundPrices)
        {
            Objective = form.Evaluator.Values[model.RowCount],
        };
    }
}
