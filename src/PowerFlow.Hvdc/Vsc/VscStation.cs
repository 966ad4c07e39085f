namespace PowerFlow.Hvdc;

/// <summary>A voltage-source converter station: power flows either way, and its reactive power is free within its limits.</summary>
public sealed record VscStation : Converter
{
    /// <summary>
    /// The greatest modulation index M, where the AC terminal has <c>M Vd sqrt3 / (2 sqrt2)</c> kV. Unlimited by default.
    /// </summary>
    public double ModulationMax { get; init; } = double.PositiveInfinity;
}
