using PowerFlow.Core.Equations;
using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Results;

/// <summary>What it takes, besides a state's public figures, to build the same point again once its model is gone.</summary>
/// <param name="Inputs">The inputs that the study moved from their nominal values.</param>
/// <param name="Variables">The devices' labelled variables.</param>
/// <param name="Setpoints">The devices' set-points and ceilings, and the settings of taps and shunts.</param>
internal sealed record StateMemo(
    (PointInput Input, double Value)[] Inputs, (Limit Label, double Value)[] Variables, (Limit Label, double Value)[] Setpoints)
{
    private static readonly StateMemo Empty = new([], [], []);

    public static StateMemo Of(OperatingPoint point, Solution solution) =>
        point.Kind == PointKind.LoadFlow
        || (point.Network.Devices.IsEmpty && point.AdjustedInputs.Count + point.Decisions.Setpoints.Count == 0) ? Empty : new(
            [.. point.AdjustedInputs.Select(pair => (pair.Input, Value: solution.Value(pair.Value)))
                .Where(pair => pair.Value != pair.Input.Nominal)],
            [.. point.DeviceVariables.Select(limit => (limit, solution.Values[limit.Index]))],
            [.. point.DeviceSetpoints.Concat(point.DeviceCeilings).Select(setpoint => (setpoint.Label, solution.Value(setpoint.Value)))]);
}
