using PowerFlow.Core.Equations;
using PowerFlow.Core.Modeling;
using static System.FormattableString;

namespace PowerFlow.Core.Studies.LoadFlows;

/// <summary>
/// Lets each <see cref="Control"/> give up its target at a limit and take it up again: the reactive limits of generators and converters,
/// and the bounds of whatever else a device holds a quantity by.
/// </summary>
internal sealed class ReactiveLimitLoop(OperatingPoint point, Newton newton) : IOuterLoop
{
    // Those that had to switch in the last round, the most urgent first, with their sides before it; and how many of them did.
    private (Control Control, int Side)[] urgent = [];
    private int switched;

    public string Name => "reactive limits";

    public bool CanRetreat => switched > 1;

    public Cause LastChange => new()
    {
        Element = NameOf(urgent[0].Control),
        Message = $"nothing solved once the control of {NameOf(urgent[0].Control)} {(urgent[0].Side == 0 ? "reached" : "left")} its limit",
    };

    /// <summary>What to say if a plant's output, in p.u., passes its limits, as only that of a reference can.</summary>
    public static string? ReferenceWarning(Network network, Plant plant, double output)
    {
        double excess = Math.Abs(Feasibility.Excess(output, plant.Total.Min, plant.Total.Max)), mvar = excess * network.BaseMva;
        int id = network.Buses[plant.Bus].Id;
        return excess <= Feasibility.Tolerance
            ? null
            : Invariant($"bus {id}: as a reference it holds its voltage, {mvar:G4} Mvar beyond its reactive limit");
    }

    public bool Adjust()
    {
        double[] values = newton.Values;
        urgent =
        [
            .. point.Regulation.Controls.Where(control => control.Urge(values) > 0)
                .OrderByDescending(control => control.Urge(values)).Select(control => (control, control.Side)),
        ];
        return Switch(urgent.Length);
    }

    /// <summary>Switches ever fewer of the most urgent: the others may then not need to.</summary>
    public void Retreat()
    {
        foreach (var (control, side) in urgent.AsSpan(0, switched))
            control.Set(point.Model, side);
        Switch((switched + 3) / 4);
    }

    public void Rearm() => point.Regulation.Controls.ForEach(control => control.Rearm());

    public void Conclude()
    {
        foreach (var plant in point.EnforcesReactiveLimits ? point.Outputs.Plants : [])
        {
            if (ReferenceWarning(point.Network, plant, newton.Values[plant.Variable]) is { } warning)
                point.Warn(warning);
        }
        foreach (var control in point.Regulation.Controls.Where(control => control.IsStuck(newton.Values)))
            point.Warn($"{NameOf(control)}: its control kept switching back and forth, and was left at its limit");
    }

    public Action Remember()
    {
        var controls = point.Regulation.Controls;
        int[] sides = [.. controls.Select(control => control.Side)];
        return () =>
        {
            for (int k = 0; k < sides.Length; k++)
                controls[k].Set(point.Model, sides[k]);
            Rearm();
        };
    }

    private bool Switch(int count)
    {
        foreach (var (control, _) in urgent.AsSpan(0, switched = count))
            control.Switch(point.Model, newton.Values);
        return count > 0;
    }

    private string NameOf(Control control) =>
        point.NameOfVariable(control.Held) ?? point.NameOfVariable(control.Acting) ?? "a plant that shares a voltage";
}
