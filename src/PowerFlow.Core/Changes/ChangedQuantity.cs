namespace PowerFlow.Core;

/// <summary>What an <see cref="ElementChange"/> sets, and of which kinds of element.</summary>
public enum ChangedQuantity
{
    /// <summary>
    /// 1 or 0, for a generator, branch, transfer, load, shunt or bus. 0 takes out a device or a part of one.
    /// It wins over <see cref="AvailableMw"/>.
    /// </summary>
    InService,

    /// <summary>
    /// The active load at 1 p.u. of a load, a bus or an area. Its loads, active and reactive, are scaled by one factor to reach it.
    /// </summary>
    LoadMw,

    /// <summary>The constant-power reactive load of a load or a bus.</summary>
    LoadMvar,

    /// <summary>
    /// A farm's forecast, or what the weather offers a generator. That unit then runs, anywhere from zero to this or its greatest output,
    /// whichever is less, and in a period it has no ramp limit.
    /// </summary>
    AvailableMw,

    /// <summary>A pool's price, or a generator's whole cost.</summary>
    PricePerMwh,

    /// <summary>The scheduled active power of a generator, a pool, a transfer or a farm, which a power flow keeps.</summary>
    PMw,

    /// <summary>The scheduled reactive power of a generator, a pool or a farm, or a shunt's setting at 1 p.u.</summary>
    QMvar,

    /// <summary>The least active power of a generator, a pool or a transfer.</summary>
    PMinMw,

    /// <summary>The greatest active power of a generator, a pool or a transfer.</summary>
    PMaxMw,

    /// <summary>The least reactive power of a generator, a pool or a farm.</summary>
    QMinMvar,

    /// <summary>The greatest reactive power of a generator, a pool or a farm.</summary>
    QMaxMvar,

    /// <summary>The voltage that a generator holds in a power flow.</summary>
    VoltageSetpointPu,

    /// <summary>The lowest allowed voltage of a bus, or of each bus of an area.</summary>
    VMinPu,

    /// <summary>The highest allowed voltage of a bus, or of each bus of an area.</summary>
    VMaxPu,

    /// <summary>A branch's normal rating; infinite for none.</summary>
    RatingMva,

    /// <summary>A branch's short-term rating.</summary>
    ShortTermRatingMva,

    /// <summary>A branch's emergency rating.</summary>
    EmergencyRatingMva,

    /// <summary>A branch's off-nominal turns ratio.</summary>
    TapRatio,

    /// <summary>A branch's phase shift.</summary>
    ShiftDeg,
}
