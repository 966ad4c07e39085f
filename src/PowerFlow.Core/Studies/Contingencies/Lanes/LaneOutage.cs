using PowerFlow.Core.Studies.Outages;

namespace PowerFlow.Core.Studies.Contingencies;

/// <summary>An outage as a lane takes it, by positions.</summary>
/// <param name="Branches">The branches that trip.</param>
/// <param name="Sources">Those of the <see cref="SupplyPlan"/> that trip or are cut off.</param>
/// <param name="CutOff">The buses that are lost, in rising order.</param>
internal sealed record LaneOutage(int[] Branches, int[] Sources, int[] CutOff)
{
    /// <summary>For a lane with nothing to do.</summary>
    public static LaneOutage None { get; } = new([], [], []);

    /// <summary>Null unless only branches and generators trip, and the others' duties stay as they are.</summary>
    public static LaneOutage? Of(LaneGrid grid, Aftermath aftermath)
    {
        var (topology, plan) = (grid.Network.Topology, grid.Supply);
        List<int> branches = [], sources = [];
        foreach (var element in aftermath.Outage.Elements)
        {
            int k = element.Number - 1;
            if (element.Kind == ElementKind.Branch && topology.BranchLive[k] && !IsDisputed(k))
                branches.Add(k);
            else if (element.Kind == ElementKind.Generator && topology.GeneratorLive[k] && !plan.IsDelicate[topology.GeneratorBus[k]])
                sources.Add(plan.OfGenerator[k]);
            else
                return null;
        }
        foreach (int bus in aftermath.CutOff)
        {
            if (plan.IsDelicate[bus] || plan.Disputed.Contains(bus))
                return null;
            sources.AddRange(plan.SourcesAt[bus]);
        }
        var outage = new LaneOutage([.. branches], sources.Count > 1 ? [.. sources.Distinct()] : [.. sources], aftermath.CutOff);
        foreach (var holder in outage.CutOff.Length > 0 ? plan.Remote : [])
        {
            if (outage.Cuts(plan.Regulated[holder.Voltage].Bus) && !outage.Cuts(holder.Plant.Bus))
                return null;
        }
        return outage;

        bool IsDisputed(int k) => plan.Disputed.Contains(topology.BranchFrom[k]) && plan.Disputed.Contains(topology.BranchTo[k]);
    }

    public bool Cuts(int bus) => Array.BinarySearch(CutOff, bus) >= 0;
}
