using PowerFlow.Core.Equations;
using PowerFlow.Core.Modeling;
using PowerFlow.Core.Studies.Opf;

namespace PowerFlow.Core.Studies.Security;

/// <summary>Ties the grid after an outage to the intact dispatch, as the study's <see cref="SecurityMode"/> says.</summary>
internal static class Ties
{
    /// <returns>Each set-point that is tied, with its row.</returns>
    public static List<(Limit Label, int Row)> Add(OpfProblem problem, OperatingPoint copy, IntactValue intact)
    {
        if (problem.SecurityMode == SecurityMode.Preventive)
            return Keep(copy, [.. Setpoints.Of(copy)], intact, ShareImbalance(copy));
        KeepBelowCeilings(copy, intact);
        PointFactory.LimitMoves(copy, row => intact(OutputOf(copy, row)) ?? 0, problem.RedispatchFraction, Quantities.Redispatch);
        var redispatch = copy.OwnLimits.Where(limit => limit is { Quantity: Quantities.Redispatch, Owner: Generator })
            .Select(limit => (OutputOf(copy, limit.Position + 1), limit.Index));

        // Taps and shunts are too slow to be corrective actions.
        return [.. redispatch, .. Keep(copy, copy.Decisions.Setpoints, intact, moves: [])];
    }

    /// <summary>No more load is shed than before, and storage does no more than its energy allows.</summary>
    private static void KeepBelowCeilings(OperatingPoint copy, IntactValue intact)
    {
        foreach (var (label, value, _) in copy.DeviceCeilings.Concat(copy.Demands.Shedding?.Setpoints ?? []))
        {
            if (intact(label) is not { } most)
                continue;

            // Between a bound and a ceiling on that bound there is no interior.
            bool isPinned = value is Variable variable && most.TryGetConstant(out double known) && known == copy.Model.Lower[variable.Index];
            if (isPinned)
                copy.Model.Upper[((Variable)value).Index] = copy.Model.Lower[((Variable)value).Index];
            var row = copy.Model.AddConstraint(double.NegativeInfinity, value - most, isPinned ? 1 : 0);
            copy.Track(label with { Form = LimitForm.Row, Index = row.Index, Quantity = $"excess of {label.Quantity}" });
        }
    }

    private static Limit OutputOf(OperatingPoint point, int row) =>
        new(LimitForm.Equation, -1, point.Network.Generators[row - 1], row - 1, Quantities.ActivePower, Unit.Mw);

    private static List<(Limit Label, int Row)> Keep(OperatingPoint copy, List<Setpoint> setpoints, IntactValue intact, Expr?[] moves)
    {
        var (model, ties) = (copy.Model, new List<(Limit, int)>());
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
            ties.Add((label, row.Index));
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
