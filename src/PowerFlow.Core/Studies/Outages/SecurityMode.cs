namespace PowerFlow.Core;

/// <summary>What may be done after an outage to keep the grid within its limits.</summary>
public enum SecurityMode
{
    /// <summary>
    /// Each generator may move within the redispatch limit. Pools, voltages, reactive power, curtailment and converters are free.
    /// </summary>
    Corrective,

    /// <summary>
    /// Nobody acts. Generators keep their voltages and share the imbalance in proportion to their greatest outputs; pools, transfers,
    /// farms and converters keep their set-points.
    /// </summary>
    Preventive,
}
