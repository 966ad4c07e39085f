using PowerFlow.Common;
using PowerFlow.Core.Studies.Outages;
using static System.FormattableString;

namespace PowerFlow.Core.Studies.Security;

/// <summary>An island without supply drops out of the equations, and its load with it. That must not pass for surviving.</summary>
internal static class Blackout
{
    /// <summary>Rules an outage out, without any solve, if it leaves load without supply in the part that goes on.</summary>
    public static Exclusion? After(Aftermath aftermath)
    {
        Bus[] buses = [.. aftermath.Unsupplied.Select(position => aftermath.Intact.Buses[position])];
        if (!buses.Any(bus => bus.HasLoad))
            return null;
        string element = Prose.Some("bus", "buses", [.. buses.Select(bus => bus.Id)]), verb = buses.Length == 1 ? "is" : "are";
        double loadMw = buses.Sum(bus => bus.NominalLoadMw);
        string message = Invariant($"without {aftermath.Name}, {element} {verb} left without supply with {loadMw:0.#} MW of load");
        return new(OutageStatus.Unsurvivable,
            [new Cause { Element = element, Quantity = "load", Amount = loadMw, Unit = "MW", Outage = aftermath.Name, Message = message }]);
    }
}
