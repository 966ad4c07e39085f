namespace PowerFlow.Hvdc;

/// <summary>The solved state of a wind farm's link.</summary>
public sealed record LinkResult
{
    internal LinkResult(ConverterResult rectifier, ConverterResult inverter) => (Rectifier, Inverter) = (rectifier, inverter);

    /// <summary>The offshore station.</summary>
    public ConverterResult Rectifier { get; }

    /// <summary>The onshore station. Its powers and its current are negative, since they count towards the cable.</summary>
    public ConverterResult Inverter { get; }

    /// <summary>Whether the converters are line-commutated, not voltage-source.</summary>
    public bool IsLcc => Rectifier.Station is LccStation;

    /// <summary>The DC current, in kA.</summary>
    public double CurrentKa => Rectifier.DcCurrentKa;

    /// <summary>The losses of the cable and both stations, in MW.</summary>
    public double LossMw => Rectifier.PMw + Inverter.PMw;
}
