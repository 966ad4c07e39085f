using System.Numerics;
using PowerFlow.Core.Grid;
using static System.FormattableString;

namespace PowerFlow.Core.Formats.Psse;

/// <summary>The tap changer of one winding: its range, its control, and how the impedance follows it.</summary>
internal static class WindingTaps
{
    public const int HoldsVoltage = 1;
    public const int HoldsMvar = 2;
    public const int HoldsMw = 3;

    private const int HoldsMwAsymmetrically = 5;

    /// <summary>Returns the branch with the tap changer that its winding describes, if it describes one.</summary>
    /// <param name="branch">The winding's branch.</param>
    /// <param name="winding">Its line in the file.</param>
    /// <param name="ratioPerTurn">The branch's ratio for each unit of WINDV.</param>
    /// <param name="impedanceAt">The corrected impedance at a ratio and a shift, or null if it has no correction table.</param>
    /// <param name="grid">The buses, and the log.</param>
    public static Branch AddTo(
        Branch branch, PsseRecord winding, double ratioPerTurn, Func<double, double, Complex>? impedanceAt, RawGrid grid)
    {
        int code = winding.WholeNumber(6, "COD", 0), kind = Math.Abs(code);
        if (code == 0 && (winding.Field(8).IsEmpty || winding.Field(9).IsEmpty))
            return branch;
        bool shifts = kind is HoldsMw or HoldsMwAsymmetrically;
        double unit = shifts ? 1 : ratioPerTurn, highest = winding.Number(8, "RMA", 1.1), lowest = winding.Number(9, "RMI", 0.9);
        var check = new ControlCheck(winding, $"transformer {branch.Name}", branch.InService && code > 0, grid);

        // No winding varies by a factor of three. Such a range is a placeholder, or in another unit than WINDV.
        if (lowest > highest)
            check.Refuse(Invariant($"its range is crossed, since RMI, {lowest}, is above RMA, {highest}"));
        else if (!shifts && (lowest * unit < branch.TapRatio / 3 || highest * unit > branch.TapRatio * 3))
            check.Refuse(Invariant($"its range from RMI, {lowest}, to RMA, {highest}, does not fit WINDV, which gives their unit"));
        else if (code != 0 || lowest < highest)
            return With(Read(winding, lowest * unit, highest * unit, code, check));
        return branch;

        Branch With(TransformerTap tap) => shifts
            ? branch with { PhaseTap = Corrected(tap, branch, impedanceAt is null ? null : shift => impedanceAt(branch.TapRatio, shift)) }
            : branch with { RatioTap = Corrected(tap, branch, impedanceAt is null ? null : ratio => impedanceAt(ratio, branch.ShiftDeg)) };
    }

    private static TransformerTap Read(PsseRecord winding, double min, double max, int code, ControlCheck check)
    {
        int count = winding.WholeNumber(12, "NTP", 33);
        var tap = new TransformerTap { Min = min, Max = max, Positions = count is >= 2 and < EvenSteps.Most ? count : null };
        ControlledQuantity? quantity = Math.Abs(code) switch
        {
            HoldsVoltage => ControlledQuantity.Voltage,
            HoldsMvar => ControlledQuantity.ReactivePower,
            HoldsMw or HoldsMwAsymmetrically => ControlledQuantity.ActivePower,
            _ => null,
        };
        if (quantity is null)
        {
            check.Refuse(Invariant($"COD {code} is not modelled"));
            return tap;
        }
        bool holdsVoltage = quantity == ControlledQuantity.Voltage;
        if (holdsVoltage && winding.WholeNumber(7, "CONT", 0) == 0)
            check.Refuse("it controls a voltage, but CONT names no bus");
        if (holdsVoltage && (winding.Number(14, "CR", 0) != 0 || winding.Number(15, "CX", 0) != 0))
            check.Remark("holds the voltage of its bus without the load drop compensation CR, CX");
        var control = new ControlTarget
        {
            Quantity = quantity.Value,
            Bus = holdsVoltage ? check.Bus(7, "CONT") : null,
            Max = winding.Number(10, "VMA", 1.1),
            Min = winding.Number(11, "VMI", 0.9),
        };
        return tap with { Control = check.Finish(control, "VMI", "VMA", isAutomatic: code > 0, isStepped: tap.Positions is not null) };
    }

    private static TransformerTap Corrected(TransformerTap tap, Branch branch, Func<double, Complex>? impedanceAt)
    {
        if (impedanceAt is null || branch.ImpedancePu == 0)
            return tap;
        TapStep[] steps = [.. EvenSteps.Between(tap.Min, tap.Max, tap.Positions ?? EvenSteps.Most).Select(Step)];
        return steps.All(step => step is { RFactor: 1, XFactor: 1 }) ? tap : tap with { Steps = [.. steps] };

        TapStep Step(double setting)
        {
            var z = impedanceAt(setting);
            return new TapStep { Setting = setting, RFactor = Factor(z.Real, branch.RPu), XFactor = Factor(z.Imaginary, branch.XPu) };
        }

        static double Factor(double there, double here) => there * here > 0 ? there / here : 1;
    }
}
