namespace PowerFlow.Core;

/// <summary>What a <see cref="ControlTarget"/> holds.</summary>
public enum ControlledQuantity
{
    /// <summary>The voltage of a bus, in p.u.</summary>
    Voltage,

    /// <summary>The flow into a branch, in MW.</summary>
    ActivePower,

    /// <summary>The flow into a branch, in Mvar.</summary>
    ReactivePower,
}
