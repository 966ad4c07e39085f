using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Equations;

/// <summary>The least-squares polynomial through a column of a tap's table, which is smooth where the table has corners.</summary>
internal sealed class FittedCurve
{
    // Follows the V and the U by which impedances vary, and does not swing between the points.
    private const int Degree = 4;

    private readonly double middle, halfWidth;
    private readonly double[] coefficients;

    public FittedCurve(double[] x, double[] y)
    {
        (middle, halfWidth) = ((x.Min() + x.Max()) / 2, x.Min() < x.Max() ? (x.Max() - x.Min()) / 2 : 1);
        coefficients = new double[Math.Min(Degree + 1, x.Distinct().Count())];
        Residuals = [.. y];

        // Gram-Schmidt on the powers, each kept as its values at the points and as its coefficients.
        List<(double[] Values, double[] Coefficients)> basis = [];
        for (int power = 0; power < coefficients.Length; power++)
        {
            double[] values = [.. x.Select(at => Math.Pow((at - middle) / halfWidth, power))], own = new double[coefficients.Length];
            own[power] = 1;
            foreach (var earlier in basis)
                AddMultiple(own, -TakeOut(values, earlier.Values), earlier.Coefficients);
            basis.Add((values, own));
            AddMultiple(coefficients, TakeOut(Residuals, values), own);
        }

        // A range of mere rounding errors would leave the solver no interior, where none at all fixes the variable.
        if (Residuals.Max() - Residuals.Min() < 1e-11)
            Array.Clear(Residuals);
    }

    /// <summary>What each point lies above the curve.</summary>
    public double[] Residuals { get; }

    public Expr At(Expr x)
    {
        Expr scaled = (x - middle) / halfWidth, sum = 0;
        for (int power = coefficients.Length - 1; power >= 0; power--)
            sum = sum * scaled + coefficients[power];
        return sum;
    }

    /// <summary>Removes a vector's part along a direction, and returns the multiple of the direction that it was.</summary>
    private static double TakeOut(double[] vector, double[] direction)
    {
        double multiple = vector.Zip(direction, (a, b) => a * b).Sum() / direction.Sum(b => b * b);
        AddMultiple(vector, -multiple, direction);
        return multiple;
    }

    private static void AddMultiple(double[] sum, double factor, double[] terms)
    {
        for (int k = 0; k < sum.Length; k++)
            sum[k] += factor * terms[k];
    }
}
