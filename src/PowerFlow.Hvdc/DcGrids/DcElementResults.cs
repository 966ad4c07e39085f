namespace PowerFlow.Hvdc;

/// <summary>The solved state of a DC line.</summary>
public sealed record DcLineResult
{
    internal DcLineResult()
    {
    }

    /// <summary>Its 1-based row in its DC grid.</summary>
    public int Row { get; internal init; }

    /// <summary>The number of the DC bus at its from end.</summary>
    public int FromBus { get; internal init; }

    /// <summary>The number of the DC bus at its to end.</summary>
    public int ToBus { get; internal init; }

    /// <summary>The power into the line at its from end, in MW.</summary>
    public double PFromMw { get; internal init; }

    /// <summary>The power into the line at its to end, in MW.</summary>
    public double PToMw { get; internal init; }

    /// <summary>The current of one pole, in kA: positive from the from end.</summary>
    public double CurrentKa { get; internal init; }

    /// <summary>The loss, in MW.</summary>
    public double LossMw => PFromMw + PToMw;
}

/// <summary>The solved state of a DC generator.</summary>
public sealed record DcGeneratorResult
{
    internal DcGeneratorResult()
    {
    }

    /// <summary>Its 1-based row in its DC grid.</summary>
    public int Row { get; internal init; }

    /// <summary>The number of its DC bus.</summary>
    public int DcBus { get; internal init; }

    /// <summary>The output, in MW.</summary>
    public double PMw { get; internal init; }
}
