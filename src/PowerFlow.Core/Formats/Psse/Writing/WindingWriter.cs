using System.Numerics;
using PowerFlow.Core.Grid;

namespace PowerFlow.Core.Formats.Psse.Writing;

/// <summary>The line of one winding, with its tap changer and its impedance correction table.</summary>
internal static class WindingWriter
{
    private const int MostTablePoints = 11;

    /// <summary>The fields, and the impedance before its correction.</summary>
    public static (PsseField[] Fields, Complex Impedance) Of(RawDraft draft, int position)
    {
        var (branch, element) = (draft.Network.Branches[position], ElementId.Branch(position + 1));
        var impedance = new Complex(branch.RPu, branch.XPu);
        PsseField[] setting = [branch.TapRatio, 0, branch.ShiftDeg, .. BranchWriter.Ratings(branch)];
        bool shifts = branch.PhaseTap is not null
            && (branch.RatioTap?.Control?.IsAutomatic != true || branch.PhaseTap.Control?.IsAutomatic == true);
        if ((shifts ? branch.PhaseTap : branch.RatioTap) is not { } tap)
            return ([.. setting, 0, 0, branch.TapRatio, branch.TapRatio, 1.1, 0.9, 33, 0, 0, 0, 0], impedance);

        var control = ControlOf(tap, shifts, position);
        if (branch is { RatioTap: not null, PhaseTap: not null })
            draft.Note("a winding has one tap changer in RAW, so the other is fixed at its setting", element);
        if (control != tap.Control)
            draft.Note("RAW cannot hold the control, or its slope", element);
        var ((min, max), settings) = (tap.Range(), tap.Settings());
        if (settings.Order().Zip(EvenSteps.Between(min, max, settings.Length)).Any(pair => Math.Abs(pair.First - pair.Second) > 1e-6))
            draft.Note("uneven tap positions are spread evenly", element);

        int code = shifts ? WindingTaps.HoldsMw
            : control is null ? 0
            : control.Quantity == ControlledQuantity.Voltage ? WindingTaps.HoldsVoltage : WindingTaps.HoldsMvar;
        int held = code != WindingTaps.HoldsVoltage ? 0 : control!.Bus ?? (control.IsAutomatic ? branch.ToBus : 0);
        var (table, factor) = AddTable(draft, tap, shifts, shifts ? branch.ShiftDeg : branch.TapRatio);
        return (
        [
            .. setting, control is { IsAutomatic: true } ? code : -code, held == branch.FromBus ? -held : held, max, min,
            control?.Max ?? 1.1, control?.Min ?? 0.9, settings.IsEmpty ? EvenSteps.Most : Math.Max(2, settings.Length), table, 0, 0, 0,
        ], impedance / factor);
    }

    /// <summary>A winding holds a voltage or its own Mvar by its ratio, and its own MW by its shift.</summary>
    private static ControlTarget? ControlOf(TransformerTap tap, bool shifts, int position) =>
        tap.Control is { } control && shifts == (control.Quantity == ControlledQuantity.ActivePower)
        && (control.Quantity == ControlledQuantity.Voltage || (!control.AtToEnd && (control.Branch ?? position + 1) == position + 1))
            ? control
            : null;

    /// <summary>Adds the table that follows the reactance over the positions, and returns its number and its factor at a setting.</summary>
    private static (int Number, double Factor) AddTable(RawDraft draft, TransformerTap tap, bool shifts, double setting)
    {
        var steps = tap.Steps.DistinctBy(step => step.Setting).OrderBy(step => step.Setting).ToList();
        if (steps.DistinctBy(step => step.XFactor).Count() < 2
            || CorrectionTables.IsOfAngles(steps[0].Setting, steps[^1].Setting) != shifts)
            return (0, 1);

        // The row that the table so far misses most comes next.
        var table = new TransformerTap { Steps = [steps[0], steps[^1]] };
        while (table.Steps.Length < MostTablePoints && steps.MaxBy(Error) is { } worst && Error(worst) > 1e-9)
            table = table with { Steps = table.Steps.Add(worst) };
        var points = table.Steps.OrderBy(step => step.Setting).SelectMany(step => (PsseField[])[step.Setting, step.XFactor]);
        draft.Corrections.Add([draft.Corrections.Count + 1, .. points]);
        return (draft.Corrections.Count, table.StepAt(setting).XFactor);

        double Error(TapStep step) => Math.Abs(table.StepAt(step.Setting).XFactor - step.XFactor);
    }
}
