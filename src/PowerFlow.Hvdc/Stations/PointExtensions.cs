using PowerFlow.Core.Modeling;

namespace PowerFlow.Hvdc.Stations;

/// <summary>What the devices here need of an operating point more than once.</summary>
internal static class PointExtensions
{
    /// <summary>Adds a variable that a power flow always solves for, even where equal limits would fix it in an optimisation.</summary>
    public static Variable AddUnknown(this OperatingPoint point, Label label, double lower, double upper, double start) =>
        point.Kind == PointKind.LoadFlow
            ? point.AddVariable(label, double.NegativeInfinity, double.PositiveInfinity, start)
            : point.AddVariable(label, lower, upper, Math.Clamp(start, lower, upper));

    /// <summary>The one node of a hub, made by whichever farm or converter comes first.</summary>
    public static AcNode NodeOf(this OperatingPoint point, OffshoreHub hub) =>
        point.Shared(hub, () => point.AddReferenceNode(hub.Name, hub.VMinPu, hub.VMaxPu));
}
