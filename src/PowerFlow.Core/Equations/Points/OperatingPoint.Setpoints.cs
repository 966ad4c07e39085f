using PowerFlow.Core.Equations;

namespace PowerFlow.Core.Modeling;

// What stays as it is after an outage unless somebody acts.
public sealed partial class OperatingPoint
{
    private readonly List<Setpoint> setpoints = [];

    /// <summary>The inputs to which the study has given a value of its own.</summary>
    internal List<(PointInput Input, Expr Value)> AdjustedInputs { get; } = [];

    /// <summary>The labelled variables and rows but for those of buses and branches.</summary>
    internal IReadOnlyList<Limit> OwnLimits => tracked;

    /// <summary>The devices' variables that have a label.</summary>
    internal IEnumerable<Limit> DeviceVariables => tracked.Where(limit => limit is { Form: LimitForm.Bounds, Device: not null });

    /// <summary>The taps and shunts that an optimisation sets.</summary>
    internal Decisions Decisions { get; }

    /// <summary>
    /// Those that devices declared; for a device that declared none, each variable that it labelled but a node's voltage; and the
    /// <see cref="Decisions"/>.
    /// </summary>
    internal IEnumerable<Setpoint> DeviceSetpoints
    {
        get
        {
            var declaring = setpoints.Select(setpoint => setpoint.Label.Device).ToHashSet();
            var implied = DeviceVariables.Where(limit => !declaring.Contains(limit.Device) && limit.Quantity != Quantities.Voltage);
            return setpoints.Concat(implied.Select(limit => new Setpoint(limit, Model.VariableAt(limit.Index))))
                .Concat(Decisions.Setpoints);
        }
    }

    /// <summary>
    /// Declares a set-point of a device: a quantity that keeps its intact value after an outage in which nobody acts, and whose change
    /// is otherwise a corrective action. Declare one for each degree of freedom. A device that declares none keeps all its labelled
    /// variables.
    /// </summary>
    /// <param name="label">What it is. The same label finds its value in the intact grid.</param>
    /// <param name="value">The quantity.</param>
    /// <param name="isKept">
    /// False where this point leaves it free, but another may keep it, as when a control passes to a neighbour.
    /// </param>
    public void AddSetpoint(Label label, Expr value, bool isKept = true)
    {
        ArgumentNullException.ThrowIfNull(label);
        ArgumentNullException.ThrowIfNull(value);
        if (Kind != PointKind.LoadFlow)
            setpoints.Add(new(new Limit(LimitForm.Equation, -1, label) { Device = currentDevice }, value, isKept));
    }
}
