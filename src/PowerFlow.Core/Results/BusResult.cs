using System.Text.Json.Serialization;

namespace PowerFlow.Core;

/// <summary>The solved state of a bus.</summary>
[JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
public sealed record BusResult
{
    internal BusResult()
    {
    }

    /// <summary>The bus number.</summary>
    public int Id { get; internal init; }

    /// <summary>The name, if it has one.</summary>
    public string? Name { get; internal init; }

    /// <summary>The voltage magnitude, in p.u.</summary>
    public double VmPu { get; internal init; }

    /// <summary>The voltage angle, in degrees.</summary>
    public double VaDeg { get; internal init; }

    /// <summary>The load at this voltage, in MW, without the shunt.</summary>
    public double LoadMw { get; internal init; }

    /// <summary>The load at this voltage, in Mvar, without the shunt.</summary>
    public double LoadMvar { get; internal init; }

    /// <summary>The load that is shed here, in MW. It is no part of <see cref="LoadMw"/>.</summary>
    public double ShedMw { get; internal init; }

    /// <summary>
    /// The nodal price: what one more MWh of load here would cost. NaN where <see cref="GridState.HasPrices"/> is false.
    /// </summary>
    public double PricePerMwh { get; internal init; }

    /// <summary>What one more Mvar of load here would cost per hour. NaN where there are no prices.</summary>
    public double PricePerMvarh { get; internal init; }

    internal double LoadFactor { get; init; }
}
