namespace PowerFlow.Hvdc.Formats;

/// <summary>A part of a DC grid with two converters, at these 0-based positions, of which one holds the DC voltage.</summary>
internal sealed record TwoEndedLine(string Name, DcGrid Grid, int First, int Second, double BaseKv, double ResistanceOhm)
{
    /// <summary>The converter that holds the voltage.</summary>
    public Converter Holder => Grid.Converters[FirstHolds ? First : Second];

    /// <summary>The converter that has the order.</summary>
    public Converter Other => Grid.Converters[FirstHolds ? Second : First];

    public double HeldKv => Holder.DcControlOrDefault.VPu * BaseKv;

    private bool FirstHolds => Grid.Converters[First].DcControlOrDefault.Mode == DcControlMode.Voltage;
}
