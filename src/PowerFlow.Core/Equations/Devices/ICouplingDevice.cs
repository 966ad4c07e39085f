using PowerFlow.Core.Modeling;

namespace PowerFlow.Core;

/// <summary>A device that carries something from one period to the next, as storage does. The periods are solved together.</summary>
public interface ICouplingDevice : IDevice
{
    /// <summary>
    /// Adds what joins the periods, once the device is in each of them. Every optimisation calls it, also one of a single period; a power
    /// flow does not. It finds the variables that <see cref="IDevice.AddTo"/> left in <see cref="OperatingPoint.Shared"/> with
    /// <see cref="OperatingPoint.Find"/>, and may add variables, rows and costs to any of the points.
    /// </summary>
    /// <param name="periods">The intact point of each period, in order. Outages are not among them.</param>
    void Couple(IReadOnlyList<OperatingPoint> periods);
}
