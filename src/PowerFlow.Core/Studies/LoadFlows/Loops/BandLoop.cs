using PowerFlow.Core.Modeling;
using static System.FormattableString;

namespace PowerFlow.Core.Studies.LoadFlows;

/// <summary>
/// Moves one kind of equipment until each quantity is in its band, or its <see cref="Regulator"/> can do no more. Equipment that is
/// within its band stays where it is.
/// </summary>
internal sealed class BandLoop(string name, Regulator[] regulators, OperatingPoint point, Newton newton, double tolerance) : IOuterLoop
{
    private const int MostReversals = 4;
    private const int MostContinuousMoves = 30;
    private const int MostRetreats = 8;
    private const int MostRounds = 150;

    private MovePlan? plan;
    private bool isCautious;
    private int rounds;
    private int retreats;

    public string Name => name;

    public bool CanRetreat => plan?.Moved.Count > 0;

    public bool Adjust()
    {
        double[] values = Array.ConvertAll(regulators, regulator => newton.RowValue(regulator.Row));
        int[] outside =
        [
            .. Enumerable.Range(0, values.Length).Where(k => Math.Abs(regulators[k].Gap(values[k])) > tolerance
                && regulators[k].Hindrance is not (Hindrance.Hunting or Hindrance.NoSolution)),
        ];
        if (outside.Length == 0)
            return false;
        if (newton.Linearize() is not { } linearization)
        {
            Array.ForEach(outside, k => regulators[k].Hindrance = Hindrance.NoSolution);
            return false;
        }
        (plan, isCautious) = (new MovePlan(regulators, values, linearization, tolerance), false);

        // Each one looked at costs a solve, so those that were hindered are looked at again only when the others rest.
        if (!Plan(Array.FindAll(outside, k => regulators[k].Hindrance == Hindrance.None)))
            Plan(outside);
        foreach (int k in plan.Moved)
        {
            var regulator = regulators[k];
            regulator.Tries += CountsAsTry(k) ? 1 : 0;
            foreach (var (place, member) in regulator.Members.Index().Where(member => plan.Way(member.Item) != 0))
                regulator.Ways[place] = plan.Way(member);
        }
        rounds++;
        plan.Apply();
        return plan.Moved.Count > 0;

        // Those that have used up their tries do not move again, so the plan is made anew without them.
        bool Plan(int[] some)
        {
            while (plan.Make([.. some.Where(k => regulators[k].Hindrance != Hindrance.Hunting)], cautious: false))
            {
                if (!plan.Moved.Exists(IsHunting))
                    return true;
                plan.Moved.FindAll(IsHunting).ForEach(k => regulators[k].Hindrance = Hindrance.Hunting);
            }
            return false;
        }

        bool CountsAsTry(int k) =>
            !regulators[k].IsStepped
            || regulators[k].Members.Where((member, place) => plan.Way(member) * regulators[k].Ways[place] < 0).Any();

        bool IsHunting(int k) => rounds >= MostRounds
            || (CountsAsTry(k) && regulators[k].Tries >= (regulators[k].IsStepped ? MostReversals : MostContinuousMoves));
    }

    /// <summary>From the old voltages, a step of a transformer with little impedance is a mismatch too large for Newton's method.</summary>
    public void Predict() => plan!.Predict(newton.Values);

    /// <summary>Short moves in place of long ones, then those of ever fewer regulators, and in the end none.</summary>
    public void Retreat()
    {
        var moved = plan!.Moved;
        plan.Undo();
        int count = !isCautious ? moved.Count : ++retreats > MostRetreats ? 0 : moved.Count / 2;
        if (count == 0)
            moved.ForEach(k => regulators[k].Hindrance = Hindrance.NoSolution);
        plan.Make([.. moved.Take(count)], cautious: isCautious = true);
        plan.Apply();
    }

    public void Rearm()
    {
        rounds = retreats = 0;
        foreach (var regulator in regulators)
        {
            (regulator.Hindrance, regulator.Tries) = (Hindrance.None, 0);
            Array.Clear(regulator.Ways);
        }
    }

    public void Conclude()
    {
        foreach (var regulator in regulators)
        {
            double value = newton.RowValue(regulator.Row);
            foreach (var member in regulator.Members)
            {
                point.Moving.Stops.Remove(member.Variable);
                if (Math.Abs(regulator.Gap(value)) <= tolerance)
                    continue;
                if (regulator.Hindrance == Hindrance.Limit && member.Item.EndAt(member.Setting) is not 0 and var end)
                    point.Moving.Stops[member.Variable] = end;
                point.Warn($"{member.Name}: {Reason(regulator, member)}; {Shortfall(regulator, value)}");
            }
        }
    }

    /// <summary>The settings are bounds of the model, and come back with those.</summary>
    public Action Remember() => Rearm;

    private static string Reason(Regulator regulator, Actuator member)
    {
        string its = $"its {member.Item.Quantity}", at = Invariant($"{member.Setting:G6} {member.Item.Unit}").TrimEnd();
        return (regulator.Hindrance, member.Item.EndAt(member.Setting)) switch
        {
            (Hindrance.Limit, not 0 and var end) => $"{its} is at its {(end > 0 ? "upper" : "lower")} limit, {at}",
            (Hindrance.CoarseStep, _) => $"{its} would hunt, since one step crosses its whole band, and is left at {at}",
            (Hindrance.Hunting, _) => $"{its} keeps hunting back and forth, and is left at {at}",
            (Hindrance.NoSolution, _) => $"{its} is left at {at}, since the grid has no solution if the controls go on",
            _ => $"{its} is left at {at}, since it has next to no effect on what it controls",
        };
    }

    private string Shortfall(Regulator regulator, double value)
    {
        double scale = regulator.Unit.PerModelUnit(point.BaseMva);
        string band = regulator.Min == regulator.Max
            ? Invariant($"not {regulator.Min * scale:G6}")
            : Invariant($"outside {regulator.Min * scale:G6} to {regulator.Max * scale:G6}");
        return Invariant($"{regulator.Quantity} is {value * scale:G6} {regulator.Unit}, {band}");
    }
}
