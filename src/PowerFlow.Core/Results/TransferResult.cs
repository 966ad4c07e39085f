namespace PowerFlow.Core;

/// <summary>The flows of a running <see cref="Transfer"/>.</summary>
public sealed record TransferResult
{
    internal TransferResult()
    {
    }

    /// <summary>Its 1-based row in the network.</summary>
    public int Row { get; internal init; }

    /// <summary>The number of the sending bus.</summary>
    public int FromBus { get; internal init; }

    /// <summary>The number of the receiving bus.</summary>
    public int ToBus { get; internal init; }

    /// <summary>The power that leaves the from bus, in MW.</summary>
    public double SentMw { get; internal init; }

    /// <summary>The power that arrives at the to bus, in MW.</summary>
    public double ReceivedMw { get; internal init; }

    /// <summary>Reactive power injected into the from bus, in Mvar.</summary>
    public double QFromMvar { get; internal init; }

    /// <summary>Reactive power injected into the to bus, in Mvar.</summary>
    public double QToMvar { get; internal init; }

    /// <summary>The active power lost, in MW.</summary>
    public double LossMw => SentMw - ReceivedMw;
}
