using PowerFlow.Common;
using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Equations;

/// <summary>
/// A transformer whose taps move, in the cone formulation. It has the variables of a <see cref="ConePair"/> to itself, and one more for
/// the squared voltage behind its ratio, which may be anywhere that the ratio's range allows. A shift only widens its limits on the angle.
/// </summary>
internal static class ConeTransformer
{
    private const double Open = double.PositiveInfinity;

    /// <summary>Enters the flows in the balances, and in the two rows of a rating unless that is -1, and returns them.</summary>
    public static EndFlows<Symbol> AddTo(Model model, Branch branch, MovingBranch moving, NodeIndices from, NodeIndices to, int ratingRow)
    {
        Variable atFrom = model.VariableAt(from.Vm), atTo = model.VariableAt(to.Vm);
        var envelopes = model.ConvexParts!.Envelopes;
        var ratio = envelopes.RangeOf(Expr.Square(moving.RatioOf(branch)));
        var inner = model.AddVariable(model.Lower[from.Vm] / ratio.Upper, model.Upper[from.Vm] / ratio.Lower, model.Start[from.Vm]);
        if (ratio.Lower == ratio.Upper)
        {
            model.AddEquation(ratio.Lower * inner, atFrom);
        }
        else
        {
            model.AddConstraint(0, atFrom - ratio.Lower * inner, Open);
            model.AddConstraint(0, ratio.Upper * inner - atFrom, Open);
        }

        // The apparent loss is that of the stored impedance. Where a table changes the impedance, products are relaxed within bounds.
        double z = branch.ImpedancePu, rating = ratingRow < 0 ? Open : 2 * model.RowUpper[ratingRow];
        Expr r = branch.RPu * moving.RFactor, x = branch.XPu * moving.XFactor, b = branch.BPu / 2 * moving.BFactor;
        var (first, drop) = model.AddLeadingGroup(3);
        Variable p = model.VariableAt(first), q = model.VariableAt(first + 1), loss = model.VariableAt(first + 2);
        Expr squared = Expr.Square(r) + Expr.Square(x), along = model.Relax(r * p + x * q);
        model.AddTerm(new(drop), (inner - atTo - 2 * along + model.Relax(squared / z * loss)) / z);
        model.AddConstraint(-Open, z * (Expr.Square(p) + Expr.Square(q)) / inner - loss, 0);
        var flows = new EndFlows<Symbol>(
            p + branch.FromShuntGPu * atFrom,
            q - model.Relax(b * inner) - branch.FromShuntBPu * atFrom,
            model.Relax(r / z * loss) - p + branch.ToShuntGPu * atTo,
            model.Relax(x / z * loss - b * atTo) - q - branch.ToShuntBPu * atTo);

        var shift = envelopes.RangeOf(moving.ShiftOf(branch));
        double least = double.DegreesToRadians(branch.AngleMinDeg) - shift.Upper;
        double greatest = double.DegreesToRadians(branch.AngleMaxDeg) - shift.Lower;
        if (greatest - least < Math.PI)
        {
            Expr real = inner - along, imaginary = model.Relax(x * p - r * q);
            model.AddConstraint(0, Math.Cos(least) * imaginary - Math.Sin(least) * real, Open);
            model.AddConstraint(0, Math.Sin(greatest) * real - Math.Cos(greatest) * imaginary, Open);
        }

        Confine();
        Enter(from, flows.PFrom.Value, flows.QFrom.Value, atFrom, ratingRow);
        Enter(to, flows.PTo.Value, flows.QTo.Value, atTo, ratingRow + 1);
        return flows;

        // What the rating and the voltages allow.
        void Confine()
        {
            double outer = Math.Sqrt(model.Upper[from.Vm]), highest = Math.Sqrt(model.Upper[inner.Index]);
            double rated = rating * (branch.RatingIsCurrent ? outer : 1)
                + double.Hypot(branch.FromShuntGPu, branch.FromShuntBPu) * outer * outer
                + Math.Sqrt(envelopes.RangeOf(Expr.Square(b)).Upper) * highest * highest;
            double driven = (highest + Math.Sqrt(model.Upper[to.Vm])) / Math.Sqrt(envelopes.RangeOf(squared).Lower);
            double current = double.MinNumber(driven, rated / Math.Sqrt(model.Lower[inner.Index]));
            double power = double.MinNumber(rated, current * highest);
            model.SetBounds(p, -power, power);
            model.SetBounds(q, -power, power);
            model.SetBounds(loss, 0, z * current * current);
        }

        void Enter(NodeIndices node, Expr active, Expr reactive, Expr squaredVoltage, int row)
        {
            node.Withdraw(model, active, reactive);
            if (ratingRow >= 0)
                model.AddTerm(new(row), PiBranch.Loading(active, reactive, 0.5 / rating) / (branch.RatingIsCurrent ? squaredVoltage : 1));
        }
    }
}
