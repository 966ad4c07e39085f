using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Studies.LoadFlows;

/// <summary>The changes of mode that devices asked for with <see cref="OperatingPoint.AfterSolve"/>.</summary>
internal sealed class DeviceModeLoop(OperatingPoint point, Newton newton) : IOuterLoop
{
    public string Name => "modes of the devices";

    public bool Adjust()
    {
        var solution = newton.ToSolution();
        return point.Reviews.Aggregate(false, (changed, review) => review(solution) | changed);
    }

    /// <summary>The modes are the devices' own.</summary>
    public Action? Remember() => null;
}
