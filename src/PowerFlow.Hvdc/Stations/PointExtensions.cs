using PowerFlow.Core.Modeling;

namespace PowerFlow.Hvdc.Stations;

/// <summary>What the devices here need of an operating point more than once.</summary>
internal static class PointExtensions
{
    /// <summary>Adds a variable that a power flow always solves for, even where equal limits would fix it in an optimisation.</summary>
    public static Variable AddUnknown(this OperatingPoint point, Label label, double lower, double upper, double start)
    {
        if (point.Kind != PointKind.LoadFlow)
            return point.AddVariable(label, lower, upper, Math.Clamp(start, lower, upper));

        // The result is still held against the limits that the variable was added with.
        var variable = point.AddVariable(label, lower, upper, start);
        point.Model.SetBounds(variable, double.NegativeInfinity, double.PositiveInfinity);
        return variable;
    }

    /// <summary>The one node of a hub, made by whichever farm or converter comes first.</summary>
    public static AcNode NodeOf(this OperatingPoint point, OffshoreHub hub) =>
        point.Shared(hub, () => point.AddReferenceNode(hub.Name, hub.VMinPu, hub.VMaxPu));
}
