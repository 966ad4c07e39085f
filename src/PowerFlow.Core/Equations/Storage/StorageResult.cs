using System.Text.Json.Serialization;

namespace PowerFlow.Core;

/// <summary>What a <see cref="Core.Storage"/> does in one period.</summary>
[JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
public sealed record StorageResult : IDeviceResult
{
    internal StorageResult(Storage store) => (Name, Bus) = (store.Name, store.Bus);

    /// <inheritdoc/>
    public string Name { get; }

    /// <summary>The number of its bus.</summary>
    public int Bus { get; }

    /// <summary>The output, in MW; negative while it charges.</summary>
    public double PMw { get; internal init; }

    /// <summary>The reactive output, in Mvar.</summary>
    public double QMvar { get; internal init; }

    /// <summary>What it draws, in MW.</summary>
    public double ChargeMw => Math.Max(0, -PMw);

    /// <summary>What it delivers, in MW.</summary>
    public double DischargeMw => Math.Max(0, PMw);

    /// <summary>What it holds at the end of the period, in MWh. NaN in a power flow and after an outage.</summary>
    public double EnergyMwh { get; internal init; }

    /// <summary>The cost that one more MWh in the store would save. NaN where there are no prices.</summary>
    public double ValuePerMwh { get; internal init; }

    /// <summary>
    /// Its output at the price of its bus in the intact grid, per hour; negative while it pays. NaN where there are no prices.
    /// </summary>
    public double RevenuePerHour => PMw * PricePerMwh;

    double IDeviceResult.GenerationMw => DischargeMw;

    IReadOnlyList<DeviceInjection> IDeviceResult.Injections => [new(Bus, PMw, QMvar)];

    internal double PricePerMwh { get; init; }

    void IDeviceResult.WriteTo(ResultTables tables) => tables.AddRow("storage").Add("name", Name).Add("bus", Bus)
        .Add("pMw", PMw).Add("qMvar", QMvar).Add("chargeMw", ChargeMw).Add("dischargeMw", DischargeMw)
        .Add("energyMwh", Known(EnergyMwh)).Add("valuePerMwh", Known(ValuePerMwh)).Add("revenuePerHour", Known(RevenuePerHour));

    private static double? Known(double value) => double.IsNaN(value) ? null : value;
}
