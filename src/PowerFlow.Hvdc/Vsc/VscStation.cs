using PowerFlow.Core.Modeling;
using PowerFlow.Hvdc.Stations;
using PowerFlow.Hvdc.Vsc;

namespace PowerFlow.Hvdc;

/// <summary>A voltage-source converter station: power flows either way, and its reactive power is free within its limits.</summary>
public sealed record VscStation : Converter
{
    /// <summary>
    /// The greatest modulation index M, where the AC terminal has <c>M Vd sqrt3 / (2 sqrt2)</c> kV. Unlimited by default.
    /// </summary>
    public double ModulationMax { get; init; } = double.PositiveInfinity;

    internal override bool IsSelfCommutated => true;

    internal override void CheckValves(DataCheck check) => check.PositiveLimit("the greatest modulation index", ModulationMax);

    internal override IValves AddValves(OperatingPoint point, StationModel model, double startPower) =>
        new VscModulation(point, this, model);

    internal override void AddRelaxedValves(OperatingPoint point, StationModel model) => VscModulation.AddRelaxed(point, this, model);
}
