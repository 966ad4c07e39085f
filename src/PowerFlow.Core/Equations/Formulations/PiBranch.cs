using System.Numerics;
using System.Runtime.CompilerServices;
using PowerFlow.Common;
using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Equations;

/// <summary>A branch as the admittances that give its end currents: <c>If = Yff Vf + Yft Vt</c> and <c>It = Ytf Vf + Ytt Vt</c>.</summary>
internal readonly record struct PiBranch(Complex Yff, Complex Yft, Complex Ytf, Complex Ytt, bool RatesCurrent)
{
    private static readonly Pattern Unrated = new(4, 8, Terms);

    // One pattern for both ends and both limits, so that they share one sine and cosine and one block of the Hessian.
    private static readonly Pattern Rated = new(4, 9, Terms);

    private static readonly Pattern RatedByCurrent = new(4, 9, CurrentTerms);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PiBranch Of(Branch branch)
    {
        var series = Times(new(branch.RPu, -branch.XPu), 1 / (branch.RPu * branch.RPu + branch.XPu * branch.XPu));
        var end = series + new Complex(0, branch.BPu / 2);
        var turn = branch.ShiftDeg == 0 ? Complex.One : Complex.FromPolarCoordinates(1, double.DegreesToRadians(branch.ShiftDeg));
        double inverseTap = 1 / branch.TapRatio;
        return new(
            Times(end, inverseTap * inverseTap) + new Complex(branch.FromShuntGPu, branch.FromShuntBPu),
            Times(series * turn, -inverseTap),
            Times(series * Complex.Conjugate(turn), -inverseTap),
            end + new Complex(branch.ToShuntGPu, branch.ToShuntBPu),
            branch.RatingIsCurrent);

        // Complex's own operator looks for infinities, and is too long to be inlined.
        static Complex Times(Complex z, double factor) => new(z.Real * factor, z.Imaginary * factor);
    }

    public static void Reserve(Model model, int rated, int unrated)
    {
        model.Reserve(Rated, rated);
        model.Reserve(Unrated, unrated);
    }

    /// <summary>With a scale of 1 / (2 S), this reaches S / 2 at the limit S, where it grows as fast as the apparent power does.</summary>
    public static Expr Loading(Expr p, Expr q, Expr scale) => scale * (Expr.Square(p) + Expr.Square(q));

    /// <summary>Adds the flows to the two nodes' balances and, unless it is -1, the loadings to a row and the next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddTo(Model model, NodeIndices from, NodeIndices to, int limitRow)
    {
        ReadOnlySpan<double> parameters =
        [
            Yff.Real, Yff.Imaginary, Yft.Real, Yft.Imaginary, Ytt.Real, Ytt.Imaginary, Ytf.Real, Ytf.Imaginary,
            limitRow < 0 ? 0 : 0.25 / model.RowUpper[limitRow],
        ];
        ReadOnlySpan<int> variables = [from.Va, from.Vm, to.Va, to.Vm], rows = [from.P, from.Q, to.P, to.Q, limitRow, limitRow + 1];
        if (from == to)
            AddLoop(model, variables, parameters, rows[..(limitRow < 0 ? 4 : 6)]);
        else if (limitRow < 0)
            model.AddInstance(Unrated, variables, parameters[..8], rows[..4]);
        else
            model.AddInstance(RatesCurrent ? RatedByCurrent : Rated, variables, parameters, rows);
    }

    public EndFlows<T> Flows<T>(T angle, T vFrom, T vTo)
        where T : struct, IScalar<T> =>
        Flows(angle, vFrom, vTo, [Yff.Real, Yff.Imaginary, Yft.Real, Yft.Imaginary, Ytt.Real, Ytt.Imaginary, Ytf.Real, Ytf.Imaginary]);

    /// <summary><c>S = V conj(I)</c> at both ends. For each end, y holds G and B of its own admittance, then of the mutual one.</summary>
    public static EndFlows<T> Flows<T>(T angle, T vFrom, T vTo, ReadOnlySpan<T> y)
        where T : struct, IScalar<T>
    {
        var product = vFrom * vTo;
        T cos = product * T.Cos(angle), sin = product * T.Sin(angle);
        var (from, to) = (End(vFrom, cos, sin, y[..4]), End(vTo, cos, -sin, y[4..8]));
        return new(from.P, from.Q, to.P, to.Q);

        static (T P, T Q) End(T v, T cos, T sin, ReadOnlySpan<T> gb)
        {
            var square = v * v;
            return (gb[0] * square + gb[2] * cos + gb[3] * sin, gb[2] * sin - gb[3] * cos - gb[1] * square);
        }
    }

    /// <summary>The four flows, then the two loadings if a ninth parameter gives their scale.</summary>
    private static Expr[] Terms(Expr[] x, Expr[] y)
    {
        var flows = Flows<Symbol>(x[0] - x[2], x[1], x[3], [.. y]);
        Expr[] terms = [flows.PFrom.Value, flows.QFrom.Value, flows.PTo.Value, flows.QTo.Value];
        return y.Length == 8 ? terms : [.. terms, Loading(terms[0], terms[1], y[8]), Loading(terms[2], terms[3], y[8])];
    }

    /// <summary>The same with the loadings of the currents, <c>|I| = |S| / V</c>.</summary>
    private static Expr[] CurrentTerms(Expr[] x, Expr[] y)
    {
        var terms = Terms(x, y);
        return [.. terms[..4], terms[4] / Expr.Square(x[1]), terms[5] / Expr.Square(x[3])];
    }

    // A pattern's variables must be distinct, which those of a branch from a bus to itself are not.
    private void AddLoop(Model model, ReadOnlySpan<int> variables, ReadOnlySpan<double> parameters, ReadOnlySpan<int> rows)
    {
        Expr v = model.VariableAt(variables[1]);
        var terms = RatesCurrent ? CurrentTerms([0, v, 0, v], [.. parameters]) : Terms([0, v, 0, v], [.. parameters]);
        for (int k = 0; k < rows.Length; k++)
            model.AddTerm(new Constraint(rows[k]), terms[k]);
    }
}
