using PowerFlow.Core.Modeling;

namespace PowerFlow.Igdt.Strategies;

/// <summary>How an input strays from its forecast, for the radius and for samples alike.</summary>
internal static class Deviation
{
    /// <summary>The direction that is usually against the operator: less wind, more load, a higher price.</summary>
    public static int Adverse(InputKind kind) => kind is InputKind.Wind or InputKind.Generation ? -1 : 1;

    /// <summary>What a deviation is a fraction of. A negative load is generation, and certain; a negative price is not.</summary>
    public static double Size(PointInput input) => input.Kind == InputKind.Price ? Math.Abs(input.Nominal) : Math.Max(0, input.Nominal);
}
