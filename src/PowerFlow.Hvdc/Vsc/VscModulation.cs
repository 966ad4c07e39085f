using PowerFlow.Core.Modeling;
using PowerFlow.Hvdc.Stations;

namespace PowerFlow.Hvdc.Vsc;

/// <summary>What ties the AC voltage of a voltage-source converter to its DC voltage.</summary>
internal sealed class VscModulation : IValves
{
    private readonly Expr index;

    /// <summary>Limits the modulation index M, where the line-to-neutral voltage is <c>M Vd / (2 sqrt2)</c>.</summary>
    public VscModulation(OperatingPoint point, VscStation station, StationModel model)
    {
        index = Scale(station, model) * model.Circuit.Terminal.Vm / model.Node.Voltage;
        if (double.IsFinite(station.ModulationMax))
            point.AddLimit(new Label(model.Element, "modulation index", Unit.None), double.NegativeInfinity, index, station.ModulationMax);
    }

    /// <summary>The same limit, squared, which is linear in a relaxation.</summary>
    public static void AddRelaxed(OperatingPoint point, VscStation station, StationModel model)
    {
        double ratio = Scale(station, model) / station.ModulationMax;
        if (ratio > 0)
            point.Model.AddConstraint(double.NegativeInfinity, ratio * ratio * model.Circuit.Terminal.VmSquared - model.Node.Squared, 0);
    }

    public ConverterResult Complete(ConverterResult result, Solution solution) => result with { Modulation = solution.Value(index) };

    private static double Scale(VscStation station, StationModel model) =>
        2 * Math.Sqrt(2) * station.AcKv / (Math.Sqrt(3) * model.Node.Bus.BaseKv);
}
