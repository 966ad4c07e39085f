using PowerFlow.Core.Equations;
using PowerFlow.Core.Modeling;
using PowerFlow.Core.Studies.Opf;

namespace PowerFlow.Core.Studies.Security;

/// <summary>Ties the grid after an outage to the intact dispatch, as the study's <see cref="SecurityMode"/> says.</summary>
internal static class Ties
{
    public static void Add(OpfProblem problem, OperatingPoint copy, IntactValue intact)
    {
        if (problem.SecurityMode == SecurityMode.Corrective)
            PointFactory.LimitMoves(copy, row => intact(OutputOf(copy, row))!, problem.RedispatchFraction, Quantities.Redispatch);
        else
            KeepSetpoints(copy, intact);
    }

    private static Limit OutputOf(OperatingPoint point, int row) =>
        new(LimitForm.Equation, -1, point.Network.Generators[row - 1], row - 1, Quantities.ActivePower, Unit.Mw);

    private static void KeepSetpoints(OperatingPoint copy, IntactValue intact)
    {
        var (model, moves) = (copy.Model, ShareImbalance(copy));
        foreach (var (label, value, isKept) in Setpoints.Of(copy).ToList())
        {
            if (!isKept || value.TryGetConstant(out _) || intact(label) is not { } before)
                continue;
            var move = label.Owner is Generator ? moves[label.Position] : null;
            if (value is Variable variable && model.Lower[variable.Index] == model.Upper[variable.Index])
                continue;

            // The intact grid has the same bounds. Two that bind as one would leave their multipliers undetermined.
            if (value is Variable kept && move is null)
                model.SetBounds(kept, double.NegativeInfinity, double.PositiveInfinity);
            var row = model.AddEquation(value, before + (move ?? 0));
            copy.Track(label with { Form = LimitForm.Equation, Index = row.Index, Quantity = $"{label.Quantity} set-point" });
        }
    }

    /// <summary>Each generator's part of its island's imbalance, by position, as a power flow with a distributed slack has it.</summary>
    private static Expr?[] ShareImbalance(OperatingPoint copy)
    {
        var moves = new Expr?[copy.Network.Generators.Length];
        foreach (var (_, shares) in DistributedSlack.Shares(copy.Network))
        {
            var imbalance = copy.Model.AddVariable(double.NegativeInfinity, double.PositiveInfinity, 0);
            foreach (var (generator, share) in shares)
                moves[generator] = share * imbalance;
        }

        return moves;
    }
}
