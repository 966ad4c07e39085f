using PowerFlow.Core.Equations;
using PowerFlow.Core.Modeling;
using PowerFlow.Core.Studies.Opf;

namespace PowerFlow.Core.Studies.Security;

/// <summary>What ties one quantity after an outage to its value in the intact dispatch.</summary>
/// <param name="Label">The quantity.</param>
/// <param name="Row">The row that does so.</param>
/// <param name="Variable">The variable whose own bound may take that row's place, or -1.</param>
/// <param name="IsCeiling">Whether the intact value is only an upper limit.</param>
internal readonly record struct Tie(Limit Label, int Row, int Variable = -1, bool IsCeiling = false)
{
    /// <summary>By how much the objective of a solution rises with the intact value.</summary>
    public double Slope(Solution solution)
    {
        double slope = solution.RowMultipliers[Row] + (Variable < 0 ? 0 : solution.BoundMultipliers[Variable]);
        return IsCeiling ? Math.Min(0, slope) : slope;
    }
}

/// <summary>Ties the grid after an outage to the intact dispatch, as the study's <see cref="SecurityMode"/> says.</summary>
internal static class Ties
{
    public static List<Tie> Add(OpfProblem problem, OperatingPoint copy, IntactValue intact)
    {
        if (problem.SecurityMode == SecurityMode.Preventive)
            return Keep(copy, [.. Setpoints.Of(copy)], intact, ShareImbalance(copy));
        var ceilings = KeepBelowCeilings(copy, intact);
        PointFactory.LimitMoves(copy, row => intact(OutputOf(copy, row)) ?? 0, problem.RedispatchFraction, Quantities.Redispatch);
        var redispatch = copy.OwnLimits.Where(limit => limit is { Quantity: Quantities.Redispatch, Owner: Generator })
            .Select(limit => new Tie(OutputOf(copy, limit.Position + 1), limit.Index, copy.Outputs.Generators[limit.Position].P.Variable));

        // Taps and shunts are too slow to be corrective actions.
        return [.. redispatch, .. ceilings, .. Keep(copy, copy.Decisions.Setpoints, intact, moves: [])];
    }

    /// <summary>No more load is shed than before, and storage does no more than its energy allows.</summary>
    private static List<Tie> KeepBelowCeilings(OperatingPoint copy, IntactValue intact)
    {
        List<Tie> ties = [];
        foreach (var (label, value, _) in copy.DeviceCeilings.Concat(copy.Demands.Shedding?.Setpoints ?? []))
        {
            if (intact(label) is not { } most)
                continue;

            // Between a bound and a ceiling on that bound there is no interior.
            int own = value is Variable variable ? variable.Index : -1;
            bool isPinned = own >= 0 && most.TryGetConstant(out double known) && known == copy.Model.Lower[own];
            if (isPinned)
                copy.Model.Upper[own] = copy.Model.Lower[own];
            var row = copy.Model.AddConstraint(double.NegativeInfinity, value - most, isPinned ? 1 : 0);
            copy.Track(label with { Form = LimitForm.Row, Index = row.Index, Quantity = $"excess of {label.Quantity}" });
            ties.Add(new(label, row.Index, isPinned ? own : -1, IsCeiling: true));
        }

        return ties;
    }

    private static Limit OutputOf(OperatingPoint point, int row) =>
        new(LimitForm.Equation, -1, point.Network.Generators[row - 1], row - 1, Quantities.ActivePower, Unit.Mw);

    private static List<Tie> Keep(OperatingPoint copy, List<Setpoint> setpoints, IntactValue intact, Expr?[] moves)
    {
        var (model, ties) = (copy.Model, new List<Tie>());
        foreach (var (label, value, isKept) in setpoints)
        {
            if (!isKept || value.TryGetConstant(out _) || intact(label) is not { } before)
                continue;
            var move = label.Owner is Generator ? moves[label.Position] : null;
            if (value is Variable variable && model.Lower[variable.Index] == model.Upper[variable.Index])
                continue;

            // The intact grid has the same bounds and positions. Two that bind as one would leave their multipliers undetermined.
            // A relaxation needs them for its envelopes.
            if (value is Variable kept && move is null && !model.IsRelaxation)
            {
                model.SetBounds(kept, double.NegativeInfinity, double.PositiveInfinity);
                model.SetStart(kept, before.TryGetConstant(out double known) ? known : model.Start[kept.Index]);
                if (label.Device is not null)
                    model.Choices.RemoveAll(choice => choice.IsRounded && choice.Variables[0] == kept.Index);
            }

            var row = model.AddEquation(value, before + (move ?? 0));
            copy.Track(label with { Form = LimitForm.Equation, Index = row.Index, Quantity = $"{label.Quantity} set-point" });
            ties.Add(new(label, row.Index));
        }

        return ties;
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
