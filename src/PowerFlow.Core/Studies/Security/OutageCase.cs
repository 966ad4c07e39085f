using PowerFlow.Core.Equations;
using PowerFlow.Core.Modeling;
using PowerFlow.Core.Studies.Opf;
using PowerFlow.Core.Studies.Outages;

namespace PowerFlow.Core.Studies.Security;

/// <summary>One outage in one 0-based period.</summary>
internal sealed record OutageCase(Outage Outage, int Period) : PointCopy(Period)
{
    public override OperatingPoint AddTo(PointFactory points, OperatingPoint original, StartingVoltages start)
    {
        var copy = AddAlone(points, new Aftermath(points.Problem.Network, Outage), start);
        PointFactory.LimitMoves(copy, original.GeneratorP, points.Problem.RedispatchFraction, Quantities.Redispatch);
        return copy;
    }

    /// <summary>Adds the grid after the outage, with nothing that ties it to a dispatch.</summary>
    public OperatingPoint AddAlone(PointFactory points, Aftermath aftermath, StartingVoltages start)
    {
        var copy = points.AddCopy(Period, aftermath.Remaining, aftermath.Name, start);

        // A bus that stands in for a lost reference keeps its angle, so that the first guesses of the others still fit.
        foreach (int bus in aftermath.Remaining.Topology.Islands.Select(island => island.Reference))
        {
            if (bus >= 0 && !aftermath.Intact.Topology.IsAngleReference[bus])
            {
                double angle = start.At(bus, aftermath.Intact.Buses[bus]).Va;
                copy.Model.SetBounds(copy.Buses[bus].Va, angle, angle);
                copy.Model.SetStart(copy.Buses[bus].Va, angle);
            }
        }

        return copy;
    }
}
