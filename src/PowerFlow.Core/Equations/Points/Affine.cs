using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Equations;

/// <summary><c>Offset + Slope * variable</c>, which is all that an element's output ever is. The default is zero.</summary>
internal readonly record struct Affine(double Offset, double Slope = 0, int Variable = 0)
{
    public static Affine Of(Variable variable) => new(0, 1, variable.Index);

    public double ValueAt(double[] values) => Slope == 0 ? Offset : Offset + Slope * values[Variable];

    public Expr ToExpr(Model model) => Slope == 0 ? Offset : Offset + Slope * model.VariableAt(Variable);

    public Affine Times(double factor, double plus = 0) => new(Offset * factor + plus, Slope * factor, Variable);

    /// <summary>Counts this as supplied in a balance row; row -1 drops it.</summary>
    public void Supply(Model model, int row)
    {
        if (row < 0)
            return;
        model.AddConstant(row, -Offset);
        if (Slope != 0)
            model.AddLinear(row, Variable, -Slope);
    }
}

/// <summary>What an element injects into its bus, in p.u.</summary>
internal record struct Injection(Affine P, Affine Q);
