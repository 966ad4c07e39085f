namespace PowerFlow.Core.Equations;

/// <summary>The names of the network's own quantities.</summary>
internal static class Quantities
{
    public const string Voltage = "voltage";
    public const string ActivePower = "active power";
    public const string ReactivePower = "reactive power";
    public const string ApparentPower = "apparent power";
    public const string FromFlow = "flow at the from end";
    public const string ToFlow = "flow at the to end";
    public const string Flow = "flow";
    public const string AngleDifference = "angle difference";
    public const string FromReactivePower = "reactive power at the from end";
    public const string ToReactivePower = "reactive power at the to end";
    public const string Ramp = "ramp";
    public const string Redispatch = "redispatch";
}
