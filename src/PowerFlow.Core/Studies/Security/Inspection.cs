using PowerFlow.Common;
using PowerFlow.Core.Equations;
using PowerFlow.Core.Modeling;
using PowerFlow.Core.Studies.Opf;
using PowerFlow.Core.Studies.Outages;
using static System.FormattableString;

namespace PowerFlow.Core.Studies.Security;

/// <summary>Finds what rules an outage out without any solve.</summary>
internal static class Inspection
{
    public static Exclusion? Of(OpfProblem problem, Aftermath aftermath) => Blackout(aftermath) ?? Stranding(problem, aftermath);

    /// <summary>A device or a user's constraint may refuse what is left, as when it needs a bus that is cut off.</summary>
    private static Exclusion? Stranding(OpfProblem problem, Aftermath aftermath)
    {
        try
        {
            if (aftermath.TouchesDevices || (aftermath.CutOff.Length > 0 && !problem.Constraints.IsEmpty))
                new PointFactory(problem, new Model(), null).AddCopy(0, aftermath.Remaining, aftermath.Name, StartingVoltages.Stored);
            return null;
        }
        catch (InputException refusal)
        {
            return new(OutageStatus.SplitsGrid, [.. refusal.Problems.Select(Describe)]);
        }

        Cause Describe(InputProblem fault) =>
            new() { Element = fault.Place, Outage = aftermath.Name, Message = $"without {aftermath.Name}, {fault}" };
    }

    /// <summary>An island without supply drops out of the equations, and its load with it. That must not pass for surviving.</summary>
    private static Exclusion? Blackout(Aftermath aftermath)
    {
        Bus[] buses = [.. aftermath.Unsupplied.Select(position => aftermath.Intact.Buses[position])];
        if (!buses.Any(bus => bus.HasLoad))
            return null;
        string element = Prose.Some("bus", "buses", [.. buses.Select(bus => bus.Id)]), verb = buses.Length == 1 ? "is" : "are";
        double loadMw = buses.Sum(bus => bus.NominalLoadMw);
        string message = Invariant($"without {aftermath.Name}, {element} {verb} left without supply with {loadMw:0.#} MW of load");
        var cause = new Cause
        {
            Element = element,
            Quantity = "load",
            Amount = loadMw,
            Unit = "MW",
            Outage = aftermath.Name,
            Message = message,
        };
        return new(OutageStatus.Unsurvivable, [cause with { ElementId = ElementId.Bus(buses[0].Id) }]);
    }
}
