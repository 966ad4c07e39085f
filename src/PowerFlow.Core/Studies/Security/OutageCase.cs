using PowerFlow.Core.Equations;
using PowerFlow.Core.Modeling;
using PowerFlow.Core.Studies.Opf;
using PowerFlow.Core.Studies.Outages;

namespace PowerFlow.Core.Studies.Security;

/// <summary>One outage in one 0-based period.</summary>
internal sealed record OutageCase(Outage Outage, int Period) : PointCopy(Period)
{
    /// <summary>A network with the ratings that count after an outage in place of the normal ones.</summary>
    public static Network Rated(Network network, RatingLevel level) => level == RatingLevel.Normal
        ? network
        : network.WithBranches((branch, _) => branch.Rating(level) == branch.RatingMva
            ? branch
            : branch with { RatingMva = branch.Rating(level) });

    public override OperatingPoint AddTo(PointFactory points, OperatingPoint original, StartingVoltages start)
    {
        var copy = AddAlone(points, new Aftermath(Rated(original.Network, points.Problem.OutageRating), Outage), start);
        Ties.Add(points.Problem, copy, Setpoints.In(original));
        return copy;
    }

    /// <summary>Adds the grid after the outage, with nothing that ties it to a dispatch.</summary>
    public OperatingPoint AddAlone(PointFactory points, Aftermath aftermath, StartingVoltages start)
    {
        var copy = points.AddCopy(Period, aftermath.Remaining, aftermath.Name, start);
        KeepAngles(copy, aftermath.Intact, start);
        return copy;
    }

    /// <summary>
    /// Has each bus that stands in for a lost reference keep its angle, so that the first guesses of the others still fit.
    /// </summary>
    public static void KeepAngles(OperatingPoint copy, Network intact, StartingVoltages start)
    {
        foreach (int bus in copy.Network.Topology.Islands.Select(island => island.Reference))
        {
            if (bus >= 0 && !intact.Topology.IsAngleReference[bus])
            {
                var (vm, va) = start.At(bus, intact.Buses[bus]);
                copy.Formulation.StartVoltage(copy.Model, copy.Buses[bus], vm, va, isReference: true);
            }
        }
    }
}
