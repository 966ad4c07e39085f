using System.Text.Json.Serialization;

namespace PowerFlow.Hvdc;

/// <summary>The solved state of a DC bus.</summary>
[JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
public sealed record DcBusResult
{
    internal DcBusResult()
    {
    }

    /// <summary>The bus number.</summary>
    public int Id { get; internal init; }

    /// <summary>The voltage, in p.u.</summary>
    public double VPu { get; internal init; }

    /// <summary>The voltage of one pole, in kV.</summary>
    public double VKv { get; internal init; }

    /// <summary>What one more MWh withdrawn here would cost. NaN where <see cref="Core.GridState.HasPrices"/> is false.</summary>
    public double PricePerMwh { get; internal init; }
}
