using PowerFlow.Core.Formats.Cgmes.Cim;

namespace PowerFlow.Core.Formats.Cgmes;

/// <summary>Reads what a RegulatingControl or TapChangerControl asks of a tap changer or a shunt.</summary>
internal static class Controls
{
    public static bool IsActive(CimObject owner, CimObject? control) =>
        owner.Flag(Field.ControlEnabled) == true && control?.Flag(Field.Enabled) == true;

    /// <returns>Null if it is switched off or, with a warning, cannot be modelled.</returns>
    public static ControlTarget? Target(CgmesGrid grid, CimObject owner, CimObject? control, bool isOn,
        params ControlledQuantity[] possible)
    {
        if (!isOn || !IsActive(owner, control) || control!.Number(Field.TargetValue) is not { } target)
            return null;
        double half = Math.Abs(control.Number(Field.TargetDeadband) ?? 0) / 2;
        ControlledQuantity? quantity = control.Is(Field.Mode, "voltage") ? ControlledQuantity.Voltage
            : control.Is(Field.Mode, "activePower") ? ControlledQuantity.ActivePower
            : control.Is(Field.Mode, "reactivePower") ? ControlledQuantity.ReactivePower
            : null;
        if (quantity is not { } held || !possible.Contains(held))
            return Ignored($"its control of {control.Text(Field.Mode)} is not modelled, so it keeps its setting");

        if (held == ControlledQuantity.Voltage)
        {
            return grid.VoltageTarget(owner, grid.HeldBus(control), target) is var (bus, pu)
                ? new ControlTarget { Bus = bus.Id, Min = pu - half / bus.BaseKv, Max = pu + half / bus.BaseKv }
                : null;
        }
        return control.Link(Field.Terminal) is { } terminal && grid.Ends.TryGetValue(terminal, out var end)
            ? new ControlTarget { Quantity = held, Branch = end.Row, AtToEnd = end.AtToEnd, Min = target - half, Max = target + half }
            : Ignored("its control measures a flow that is no branch's, so it keeps its setting");

        ControlTarget? Ignored(string why)
        {
            grid.Warn("controls", owner, why);
            return null;
        }
    }
}
