using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Studies.Diagnosis;

/// <summary>Checks a point against every bound and row of its model, unscaled.</summary>
internal static class Feasibility
{
    public const double Tolerance = 1e-6;

    public static bool Holds(Model model, Solution solution)
    {
        for (int k = 0; k < model.VariableCount; k++)
        {
            if (!(Math.Abs(Excess(solution.Values[k], model.Lower[k], model.Upper[k])) <= Tolerance))
                return false;
        }

        return !BrokenRows(model, solution).Any();
    }

    /// <summary>The rows that do not hold, each with the amount by which it is too high, or too low if negative.</summary>
    public static IEnumerable<(int Row, double Excess)> BrokenRows(Model model, Solution solution)
    {
        for (int row = 0; row < model.RowCount; row++)
        {
            double excess = Excess(solution.RowValues[row], model.RowLower[row], model.RowUpper[row]);
            if (!(Math.Abs(excess) <= Tolerance))
                yield return (row, excess);
        }
    }

    private static double Excess(double value, double lower, double upper) => value - Math.Clamp(value, lower, upper);
}
