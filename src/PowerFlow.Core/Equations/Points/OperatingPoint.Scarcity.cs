using PowerFlow.Core.Equations;

namespace PowerFlow.Core.Modeling;

// What may run short: supply, reserve and stored energy.
public sealed partial class OperatingPoint
{
    /// <summary>The requirements of spinning reserve. Only an intact point has any.</summary>
    internal ReserveEquations[] Reserves { get; set; } = [];

    /// <summary>The cost per hour of load that is shed and of reserve that is missing.</summary>
    internal Expr ScarcityCost => Reserves.Aggregate(Demands.Shedding?.Cost ?? 0, (sum, reserve) => sum + reserve.Cost);

    internal List<Setpoint> DeviceCeilings { get; } = [];

    /// <summary>In an intact point, the most that a quantity may be after an outage. In the outage's point, that quantity.</summary>
    internal void AddCeiling(Label label, Expr value) =>
        DeviceCeilings.Add(new(new Limit(LimitForm.Equation, -1, label) { Device = currentDevice }, value));
}
