using static System.FormattableString;

namespace PowerFlow.Core.Formats.Psse;

/// <summary>
/// Tests the control of one tap changer or shunt. A faulty one is switched off with a warning: the stored position is still good.
/// </summary>
/// <param name="record">The line that holds the control.</param>
/// <param name="owner">What messages call the equipment.</param>
/// <param name="isActive">Whether it is in service and under automatic control. Files fill the others with placeholders.</param>
/// <param name="grid">The buses, and the log.</param>
internal sealed class ControlCheck(PsseRecord record, string owner, bool isActive, RawGrid grid)
{
    private bool isRefused;

    public void Refuse(string cause)
    {
        isRefused = true;
        if (isActive)
            grid.Log.WarnOfOne("controls that stay put", record.Place, $"{owner} stays at its stored position: {cause}");
    }

    public void Remark(string message)
    {
        if (isActive)
            grid.Log.WarnOfOne("controls", record.Place, $"{owner} {message}");
    }

    /// <summary>The bus that a field names, or null for none, for <paramref name="own"/> and for one that is missing.</summary>
    public int? Bus(int field, string name, int own = 0)
    {
        int id = Math.Abs(record.WholeNumber(field, name, 0));
        if (id == 0 || id == own)
            return null;
        var bus = grid.FindBus(id);
        if (bus is not { InService: true })
            Refuse(Invariant(
                $"it controls bus {id} ({name}), but {(bus is null ? "there is no such bus" : "that bus is out of service")}"));
        return bus?.Id;
    }

    /// <summary>Tests the band, and returns the control, switched on only if nothing was wrong.</summary>
    public ControlTarget? Finish(ControlTarget? control, string lowName, string highName, bool isAutomatic, bool isStepped)
    {
        if (control is null)
            return null;
        if (control.Min > control.Max)
            Refuse(Invariant($"its band is empty, since {lowName}, {control.Min}, is above {highName}, {control.Max}"));
        else if (control is { Quantity: ControlledQuantity.Voltage, Max: <= 0 })
            Refuse(Invariant($"{highName} is {control.Max}, which is no voltage"));
        else if (control.Min == control.Max && isStepped && isAutomatic && !isRefused)
            Remark(Invariant($"has an empty band, which its steps will seldom meet: {lowName} and {highName} are both {control.Min}"));
        return control with { IsAutomatic = isAutomatic && !isRefused };
    }
}
