namespace PowerFlow.Core;

/// <summary>What the columns of a <see cref="TimeSeries"/> set.</summary>
public enum SeriesQuantity
{
    /// <summary>The load of areas. Every load of one, active and reactive, is scaled by one factor so that they sum to the value.</summary>
    AreaLoadMw,

    /// <summary>The same for single loads or buses. It applies after <see cref="AreaLoadMw"/>.</summary>
    LoadMw,

    /// <summary>
    /// What the weather offers generators or farms. Such a generator runs whatever the case says, from zero to the value or its
    /// greatest output, and has no ramp limit.
    /// </summary>
    AvailableMw,

    /// <summary>1 or 0 for generators or branches, such as a commitment schedule. It wins over <see cref="AvailableMw"/>.</summary>
    InService,

    /// <summary>The prices of pools.</summary>
    PricePerMwh,
}
