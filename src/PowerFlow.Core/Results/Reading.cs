namespace PowerFlow.Core.Results;

/// <summary>The quantities of a network's own elements that have limits.</summary>
internal enum Limited
{
    Voltage,
    Flow,
    Angle,
    GeneratorP,
    GeneratorQ,
    PoolP,
    PoolQ,
    TransferP,
    TransferFromQ,
    TransferToQ,
}

/// <summary>The value of such a quantity, in engineering units, at the element in a 0-based position.</summary>
internal readonly record struct Reading(Limited What, int Position, double Value);
