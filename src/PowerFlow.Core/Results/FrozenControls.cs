using PowerFlow.Common;

namespace PowerFlow.Core.Results;

/// <summary>Notices automatic controls that a study kept where they are stored, although they would act.</summary>
internal static class FrozenControls
{
    // Files round a solved state, which then lies this far outside a band that it met.
    private const double VoltageSlackPu = 1e-3;
    private const double FlowSlackMva = 0.1;

    /// <summary>One warning, or none.</summary>
    public static string[] Warnings(GridState state)
    {
        var (network, topology) = (state.Network, state.Network.Topology);
        List<string> names = [];
        foreach (var (k, branch) in network.Branches.Index())
        {
            if (topology.BranchLive[k]
                && (IsOutside(branch.RatioTap?.Control, branch.ToBus, k + 1) || IsOutside(branch.PhaseTap?.Control, branch.ToBus, k + 1)))
            {
                names.Add(network.Describe(ElementId.Branch(k + 1)));
            }
        }
        foreach (var bus in network.Buses.Where((bus, k) => bus.HasIndividualShunts && topology.BusLive[k]))
        {
            names.AddRange(bus.Shunts.Index()
                .Where(shunt => shunt.Item is { InService: true, AlwaysRegulates: false } && IsOutside(shunt.Item.Control, bus.Id, 0))
                .Select(shunt => network.Describe(ElementId.Shunt(bus.Id, shunt.Index + 1))));
        }
        const string Remedy = "--controls or WithControls() lets such equipment act";
        return names.Count == 0 ? [] : [$"{Prose.Some([.. names])}: outside the band of automatic control, but left as stored; {Remedy}"];

        bool IsOutside(ControlTarget? control, int ownBus, int ownBranch)
        {
            if (control is not { IsAutomatic: true } || (state.IsLinear && control.Quantity != ControlledQuantity.ActivePower))
                return false;
            double slack = control.Quantity == ControlledQuantity.Voltage ? VoltageSlackPu : FlowSlackMva;
            double value = ValueOf(control, control.Bus ?? ownBus, control.Branch ?? ownBranch);
            return value < control.Min - slack || value > control.Max + slack;
        }

        double ValueOf(ControlTarget control, int bus, int row) => (control.Quantity, control.AtToEnd) switch
        {
            (ControlledQuantity.Voltage, _) => topology.BusLive[network.PositionOf(bus)] ? state.Bus(bus).VmPu : double.NaN,
            _ when !topology.BranchLive.ElementAtOrDefault(row - 1) => double.NaN,
            (ControlledQuantity.ActivePower, false) => state.Branch(row).PFromMw,
            (ControlledQuantity.ActivePower, true) => state.Branch(row).PToMw,
            (_, false) => state.Branch(row).QFromMvar,
            (_, true) => state.Branch(row).QToMvar,
        };
    }
}
