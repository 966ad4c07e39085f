using PowerFlow.Core.Modeling;
using PowerFlow.Hvdc.DcGrids;

namespace PowerFlow.Hvdc.Vsc;

/// <summary>What ties the AC voltage of a voltage-source converter to its DC voltage.</summary>
internal static class VscModulation
{
    /// <summary>Limits the modulation index M, where the line-to-neutral voltage is <c>M Vd / (2 sqrt2)</c>, and returns it.</summary>
    public static Expr Add(OperatingPoint point, VscStation station, StationModel model)
    {
        double scale = 2 * Math.Sqrt(2) * station.AcKv / (Math.Sqrt(3) * model.Node.Bus.BaseKv);
        var index = scale * model.Circuit.Terminal.Vm / model.Node.Voltage;
        if (double.IsFinite(station.ModulationMax))
            point.AddLimit(new Label(model.Element, "modulation index", Unit.None), double.NegativeInfinity, index, station.ModulationMax);
        return index;
    }
}
