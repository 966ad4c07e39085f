using PowerFlow.Core.Equations;
using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Studies.Opf;

/// <summary>A further state of one period that must be feasible and costs nothing, such as the grid after an outage.</summary>
/// <param name="Period">The 0-based period.</param>
internal abstract record PointCopy(int Period)
{
    /// <summary>Adds the state to a model, with whatever ties it to its period's own point.</summary>
    public abstract OperatingPoint AddTo(PointFactory points, OperatingPoint original, StartingVoltages start);
}
