using PowerFlow.Core;
using PowerFlow.Core.Modeling;
using PowerFlow.Hvdc.Stations;
using static System.FormattableString;

namespace PowerFlow.Hvdc.Lcc;

/// <summary>
/// The changes of mode, in a power flow, of the LCCs on one connected part of a DC grid. An LCC that has run out of tap and angle sets
/// the DC voltage itself, so one order must go: that of the LCC that held the voltage, or else its own.
/// </summary>
internal sealed class LccModes
{
    private readonly OperatingPoint point;
    private readonly List<Member> members = [];
    private readonly (StationModel Model, DcOrder Order)? voltageHolder;
    private readonly Dictionary<DcOrder, Member> releasedBy = [];
    private double cut;

    public LccModes(OperatingPoint point, IReadOnlyList<(StationModel Model, DcOrder? Order)> stations)
    {
        this.point = point;
        var holders = stations.Where(station => station is { Order: not null, Model.Station.DcControl.SetsVoltage: true }).ToList();
        if (holders is [{ Model.Station.DcControl.Mode: DcControlMode.Voltage } only])
            voltageHolder = (only.Model, only.Order!);
        foreach (var (model, order) in stations)
        {
            if (model is not { Station: LccStation lcc, Valves: LccBridge bridge })
                continue;
            bool isNeeded = order is null || (holders.Count == 1 && holders[0].Model == model);
            members.Add(new Member(model, lcc, new TapChanger(point.Model, lcc, bridge))
            {
                Order = order,
                Standby = isNeeded ? null : CurrentOrder(model, lcc),
                Block = isNeeded ? null : Released(model, DcControl.Current(0)),
            });
        }
    }

    /// <summary>Makes one kind of change at a time, the mildest first, and tells whether the equations must be solved again.</summary>
    public bool Review(Solution solution)
    {
        bool moved = false;
        foreach (var member in members)
            moved |= member.Taps.Settle(solution);
        return moved || Recover(solution) || Exhaust(solution) || ChangeToCurrentOrder(solution) || BlockReverseCurrent(solution);
    }

    /// <summary>Says which orders and limits the final state does not keep.</summary>
    public void Warn(Solution solution)
    {
        foreach (var member in members)
        {
            string element = member.Model.Element;
            if (member.IsBlocked)
            {
                point.Warn($"{element} does not conduct, since its current would run backwards; its tap and angle mean nothing");
            }
            else if (member.Taps.IsExhausted)
            {
                string effect = OrderThatYieldsTo(member) != voltageHolder?.Order ? "it cannot hold its order"
                    : cut > 0 ? Invariant($"the DC voltage is not at its order and the transfer is cut by {100 * cut:0.#} %")
                    : "the DC voltage is not at its order";
                point.Warn($"{element} is at its highest tap and its smallest angle, so {effect}");
            }
            else if (member.Taps.Shortfall(solution) > 10 * TapChanger.Tolerance)
            {
                point.Warn(Invariant($"{element} needs a tap {100 * member.Taps.Shortfall(solution):0.##} % above its highest"));
            }
            if (member.Taps.IsAboveGreatestAngle(solution))
                point.Warn($"{element} is at its lowest tap, and its angle is still above its limit");
            if (member.HoldsCurrentInstead)
                point.Warn($"{element} holds its current instead of its power, because the DC voltage is low");
        }
    }

    private DcOrder? CurrentOrder(StationModel model, LccStation lcc)
    {
        if (lcc is not { CurrentModeBelowKv: > 0, DcControl.Mode: DcControlMode.Power }
            || voltageHolder?.Model.Station.DcControl is not { } held)
            return null;
        return Released(model, DcControl.Current(lcc.DcControl.PMw / point.BaseMva / held.VPu * model.Node.KaPerPu));
    }

    private static DcOrder Released(StationModel model, DcControl control)
    {
        var order = model.AddOrder(control)!;
        order.Release();
        return order;
    }

    // A VSC holds the voltage stiffly and cannot take over the current, but an LCC that balances a hub has no order of its own to drop.
    private DcOrder? OrderThatYieldsTo(Member member) =>
        voltageHolder is { } holder && (holder.Model.Valves is LccBridge || member.Order is null) ? holder.Order : member.Order;

    private bool Exhaust(Solution solution)
    {
        var worst = members.Where(member => !member.IsBlocked && OrderThatYieldsTo(member) is not null)
            .MaxBy(member => member.Taps.Shortfall(solution));
        if (worst is null || worst.Taps.Shortfall(solution) <= 10 * TapChanger.Tolerance)
            return false;
        var order = OrderThatYieldsTo(worst)!;
        if (order == worst.Order && worst is { Block: not null, Station.Role: LccRole.Rectifier }
            && worst.Taps.Ceiling(solution) <= solution.Value((voltageHolder?.Model ?? worst.Model).Node.Voltage))
        {
            return Block(worst);
        }
        releasedBy.GetValueOrDefault(order)?.Taps.Recover();
        releasedBy[order] = worst;
        order.Release();
        worst.Taps.Exhaust();
        if (order == voltageHolder?.Order && worst.Station is { Role: LccRole.Rectifier, CurrentMargin: > 0 })
        {
            cut = worst.Station.CurrentMargin;
            foreach (var member in members.Where(member => member.Order != order && !member.IsBlocked))
                member.Order?.Enforce(cut);
        }
        return true;
    }

    // Once the margin is cut the inverter keeps the current, or the two modes would chase each other.
    private bool Recover(Solution solution)
    {
        foreach (var (order, member) in releasedBy)
        {
            // At its limits an LCC has the highest DC voltage it can reach, which pushes the most power towards the grid.
            if (cut > 0 || order.Excess(solution) <= TapChanger.Tolerance)
                continue;
            order.Enforce(0);
            member.Taps.Recover();
            return releasedBy.Remove(order);
        }
        return false;
    }

    private bool ChangeToCurrentOrder(Solution solution)
    {
        double inverterKv = members.Where(member => member.Station.Role == LccRole.Inverter)
            .Select(member => member.Model.Node.VoltageKv(solution))
            .DefaultIfEmpty(double.PositiveInfinity).Min();
        var low = members.Find(member =>
            member.Standby is not null && inverterKv < member.Station.CurrentModeBelowKv && !releasedBy.ContainsKey(member.Order!));
        if (low is null)
            return false;
        low.Order!.Release();
        (low.Order, low.Standby, low.HoldsCurrentInstead) = (low.Standby, null, true);
        low.Order!.Enforce(cut);
        return true;
    }

    private bool BlockReverseCurrent(Solution solution)
    {
        var reversed = members.FindAll(
            member => member.Station.Direction * solution.Value(member.Model.DcPower) < -10 * TapChanger.Tolerance);
        if (reversed.Count == 0)
            return false;
        return Block(reversed.Find(member => member.Block is not null) ?? throw new InputException(
            reversed[0].Model.Element, "the other terminals' orders would drive its current backwards, which thyristors cannot do"));
    }

    private bool Block(Member member)
    {
        member.Order!.Release();
        releasedBy.Remove(member.Order);
        member.Taps.Recover();
        (member.Standby, member.IsBlocked) = (null, true);
        member.Block!.Enforce(0);
        return true;
    }

    private sealed class Member(StationModel model, LccStation station, TapChanger taps)
    {
        public StationModel Model => model;

        public LccStation Station => station;

        public TapChanger Taps => taps;

        public DcOrder? Order { get; set; }

        /// <summary>The current order that replaces the power order at low voltage.</summary>
        public DcOrder? Standby { get; set; }

        /// <summary>The order of no current, unless the grid cannot do without this converter.</summary>
        public DcOrder? Block { get; init; }

        public bool IsBlocked { get; set; }

        public bool HoldsCurrentInstead { get; set; }
    }
}
