namespace PowerFlow.Hvdc;

/// <summary>The one direction in which the thyristors of a line-commutated converter pass power.</summary>
public enum LccRole
{
    /// <summary>From the AC side into the DC grid.</summary>
    Rectifier,

    /// <summary>From the DC grid to the AC side.</summary>
    Inverter,
}
