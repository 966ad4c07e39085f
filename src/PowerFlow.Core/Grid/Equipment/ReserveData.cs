namespace PowerFlow.Core;

/// <summary>Further figures of a generator in a MATPOWER case, kept so that it is written back as it was read.</summary>
public sealed record ReserveData
{
    /// <summary>
    /// The reserve that it can give in ten minutes, in MW. A <see cref="SpinningReserve"/> uses it for want of a ramp rate.
    /// </summary>
    public double TenMinuteMw { get; init; }

    /// <summary>The reserve that it can give in thirty minutes, in MW.</summary>
    public double ThirtyMinuteMw { get; init; }

    /// <summary>How fast its reactive output can change, in Mvar a minute.</summary>
    public double MvarPerMinute { get; init; }

    /// <summary>Its area participation factor.</summary>
    public double Participation { get; init; }
}
