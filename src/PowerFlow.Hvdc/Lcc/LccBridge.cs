namespace PowerFlow.Hvdc.Lcc;

/// <summary>The equations of a station's thyristor bridges.</summary>
internal sealed class LccBridge
{
    /// <summary>The open-circuit DC voltage of a six-pulse bridge for each line-to-line kV.</summary>
    public static readonly double DcPerAcKv = 3 * Math.Sqrt(2) / Math.PI;
}
