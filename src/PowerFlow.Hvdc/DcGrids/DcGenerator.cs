using PowerFlow.Core;

namespace PowerFlow.Hvdc;

/// <summary>A source connected straight to a DC bus. Its grid knows it by its 1-based row.</summary>
public sealed record DcGenerator
{
    /// <summary>The number of its DC bus.</summary>
    public required int DcBus { get; init; }

    /// <summary>The least output, in MW.</summary>
    public double PMinMw { get; init; }

    /// <summary>The greatest output, in MW.</summary>
    public required double PMaxMw { get; init; }

    /// <summary>The cost of its output: a polynomial, free by default.</summary>
    public CostCurve Cost { get; init; } = CostCurve.Free;

    /// <summary>What it holds in a power flow: no output by default.</summary>
    public DcControl Control { get; init; } = DcControl.Power(0);

    /// <summary>Whether the generator is in service.</summary>
    public bool InService { get; init; } = true;
}
