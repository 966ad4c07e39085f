namespace PowerFlow.Core;

/// <summary>A controllable transfer between two buses with a linear loss: MATPOWER's <c>dcline</c>. Known by its 1-based row.</summary>
/// <remarks>
/// It loses <see cref="LossFraction"/> of what enters it, in either direction, and draws <see cref="LossMw"/> at the to bus.
/// </remarks>
public sealed record Transfer
{
    /// <summary>The number of the sending bus.</summary>
    public required int FromBus { get; init; }

    /// <summary>The number of the receiving bus.</summary>
    public required int ToBus { get; init; }

    /// <summary>The name, if it has one.</summary>
    public string? Name { get; init; }

    /// <summary>Whether it runs.</summary>
    public bool InService { get; init; } = true;

    /// <summary>The scheduled power leaving the from bus, in MW.</summary>
    public double PFromMw { get; init; }

    /// <summary>The stored injection into the from bus, in Mvar.</summary>
    public double QFromMvar { get; init; }

    /// <summary>The stored injection into the to bus, in Mvar.</summary>
    public double QToMvar { get; init; }

    /// <summary>The voltage held at the from bus in a power flow, in p.u.</summary>
    public double FromVoltagePu { get; init; } = 1;

    /// <summary>The voltage held at the to bus in a power flow, in p.u.</summary>
    public double ToVoltagePu { get; init; } = 1;

    /// <summary>The least transfer, in MW: of the power leaving the from bus or, if negative, of that arriving at the to bus.</summary>
    public double PMinMw { get; init; }

    /// <summary>The greatest transfer, in MW: of the power leaving the from bus or, if negative, of that arriving at the to bus.</summary>
    public double PMaxMw { get; init; } = double.PositiveInfinity;

    /// <summary>The least injection into the from bus, in Mvar.</summary>
    public double QFromMinMvar { get; init; }

    /// <summary>The greatest injection into the from bus, in Mvar.</summary>
    public double QFromMaxMvar { get; init; }

    /// <summary>The least injection into the to bus, in Mvar.</summary>
    public double QToMinMvar { get; init; }

    /// <summary>The greatest injection into the to bus, in Mvar.</summary>
    public double QToMaxMvar { get; init; }

    /// <summary>The constant part of the loss, in MW.</summary>
    public double LossMw { get; init; }

    /// <summary>The loss per MW that enters it, at whichever end.</summary>
    public double LossFraction { get; init; }

    /// <summary>The cost per hour of the power leaving the from bus, or null if that is free.</summary>
    public CostCurve? Cost { get; init; }

    /// <summary>Both limits as bounds on the power leaving the from bus, in MW.</summary>
    internal (double Min, double Max) SendingRangeMw => (AtSendingEnd(PMinMw), AtSendingEnd(PMaxMw));

    /// <summary>How much of each further MW that is sent arrives, in either direction.</summary>
    internal double Efficiency => 1 - LossFraction;

    internal double ReceivedMw(double sentMw) => (sentMw >= 0 ? sentMw * Efficiency : sentMw / Efficiency) - LossMw;

    private double AtSendingEnd(double limitMw) =>
        limitMw >= 0 ? limitMw : limitMw + LossMw >= 0 ? (limitMw + LossMw) / Efficiency : (limitMw + LossMw) * Efficiency;
}
