using PowerFlow.Core.Equations;
using PowerFlow.Core.Modeling;
using static System.FormattableString;

namespace PowerFlow.Core;

/// <summary>
/// A battery or another store of energy, added with <see cref="Network.AddDevice"/>. It never charges and discharges in one period, and it
/// ends a horizon with at least the energy that it began with.
/// </summary>
/// <remarks>
/// After an outage it may change its output as far as the energy that it held when the period began lasts for that period.
/// </remarks>
public sealed record Storage : ICouplingDevice
{
    /// <inheritdoc/>
    public required string Name { get; init; }

    /// <summary>The number of its bus.</summary>
    public required int Bus { get; init; }

    /// <summary>The most that it draws or delivers, in MW at the bus.</summary>
    public required double PowerMw { get; init; }

    /// <summary>The most that it holds, in MWh.</summary>
    public required double EnergyMwh { get; init; }

    /// <summary>What it holds at the start, in MWh. It is empty by default.</summary>
    public double InitialMwh { get; init; }

    /// <summary>The share of the energy drawn that is stored. 1 by default.</summary>
    public double ChargeEfficiency { get; init; } = 1;

    /// <summary>The share of the energy taken from the store that is delivered. 1 by default.</summary>
    public double DischargeEfficiency { get; init; } = 1;

    /// <summary>The least reactive output, in Mvar: 0 by default.</summary>
    public double QMinMvar { get; init; }

    /// <summary>The greatest reactive output, in Mvar: 0 by default.</summary>
    public double QMaxMvar { get; init; }

    /// <summary>The output in a power flow, in MW; negative to charge.</summary>
    public double PMw { get; init; }

    /// <summary>The reactive output in a power flow, in Mvar.</summary>
    public double QMvar { get; init; }

    IReadOnlyList<int> IDevice.Buses => [Bus];

    bool IDevice.IsIndependentOfLoads => true;

    IEnumerable<InputProblem> IDevice.Validate(Network network)
    {
        const double Huge = 1e12;
        (bool Holds, FormattableString Rule)[] rules =
        [
            (PowerMw is > 0 and < Huge, $"its power must be a positive number, but is {PowerMw} MW"),
            (EnergyMwh is > 0 and < Huge, $"its energy must be a positive number, but is {EnergyMwh} MWh"),
            (InitialMwh >= 0 && !(InitialMwh > EnergyMwh), $"its initial energy must be 0 to {EnergyMwh} MWh, but is {InitialMwh}"),
            (ChargeEfficiency is > 0 and <= 1, $"its charge efficiency must be above 0 and at most 1, but is {ChargeEfficiency}"),
            (DischargeEfficiency is > 0 and <= 1, $"its discharge efficiency must be above 0 and at most 1, but is {DischargeEfficiency}"),
            (QMinMvar <= QMaxMvar && QMinMvar < Huge && QMaxMvar > -Huge,
                $"its reactive limits, {QMinMvar} to {QMaxMvar} Mvar, allow no value"),
            (double.IsFinite(PMw + QMvar), $"its set-points must be finite, but are {PMw} MW and {QMvar} Mvar"),
        ];
        return rules.Where(rule => !rule.Holds).Select(rule => new InputProblem($"storage {Name}", Invariant(rule.Rule)));
    }

    DeviceReader IDevice.AddTo(OperatingPoint point) => point.Shared(StorageModel.Key(Name), () => new StorageModel(this, point)).Read;

    void ICouplingDevice.Couple(IReadOnlyList<OperatingPoint> periods)
    {
        StorageModel[] models = [.. periods.Select(point => point.Find<StorageModel>(StorageModel.Key(Name))).OfType<StorageModel>()];
        Expr energy = InitialMwh / periods[0].BaseMva;
        foreach (var model in models)
            energy = model.Carry(energy, leastMwh: model == models[^1] ? InitialMwh : 0);
    }

    IDevice IDevice.WithSetpoints(IDeviceResult result) =>
        result is StorageResult state ? this with { PMw = state.PMw, QMvar = state.QMvar } : this;
}
