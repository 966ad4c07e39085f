using PowerFlow.Common;
using PowerFlow.Core;
using PowerFlow.Reports.Presentation;

namespace PowerFlow.Reports.Tables;

/// <summary>The tables of one solved state.</summary>
internal static class GridTables
{
    public static IEnumerable<ReportTable> Of(GridState state) =>
        [Pools(state), Generators(state), Transfers(state), Controls(state), Limits(state), Buses(state), Branches(state)];

    /// <summary>The columns that name a limit, for any table of limits.</summary>
    public static ReportTable<T> LimitColumns<T>(this ReportTable<T> table, Func<T, BindingLimit> limit) => table
        .Text("Element", item => limit(item).Element)
        .Text("Quantity", item => limit(item).Quantity)
        .Text("Side", item => limit(item).Side == LimitSide.Upper ? "upper" : "lower")
        .Figure("Limit", "", item => Wording.Significant(limit(item).Limit))
        .Text("Unit", item => limit(item).Unit);

    public static ReportTable Violations(string title, IEnumerable<LimitViolation> violations, Network network) => ReportTable
        .Of(title, violations)
        .Text("Element", network.Called)
        .Text("Quantity", violation => violation.Quantity)
        .Figure("Value", "", violation => Wording.Significant(violation.Value))
        .Figure("Limit", "", violation => Wording.Significant(violation.Limit))
        .Text("Unit", violation => violation.Unit);

    private static ReportTable<PoolResult> Pools(GridState state) => ReportTable.Of("Pools", state.Pools)
        .Id("Pool", pool => pool.Row)
        .Id("Bus", pool => pool.Bus)
        .Number("P", "MW", 2, pool => pool.PMw)
        .Number("Q", "Mvar", 2, pool => pool.QMvar)
        .Number("Price", "$/MWh", 2, pool => pool.PricePerMwh)
        .Number("Cost", "$/h", 2, pool => pool.CostPerHour);

    private static ReportTable<GeneratorResult> Generators(GridState state) => ReportTable.Of("Generators", state.Generators)
        .Preferring("the largest outputs", unit => Math.Abs(unit.PMw))
        .Id("Row", unit => unit.Row)
        .Text("Name", unit => unit.Name)
        .Id("Bus", unit => unit.Bus)
        .Text("Fuel", unit => state.Network.Generator(unit.Row).Fuel)
        .Number("P", "MW", 2, unit => unit.PMw)
        .Number("Q", "Mvar", 2, unit => unit.QMvar)
        .Number("Capacity", "MW", 2, unit => state.Network.Generator(unit.Row).PMaxMw)
        .Number("Cost", "$/h", 2, unit => state.HasPrices ? unit.CostPerHour : null);

    private static ReportTable<TransferResult> Transfers(GridState state) => ReportTable.Of("Transfers", state.Transfers)
        .Id("Row", transfer => transfer.Row)
        .Id("From", transfer => transfer.FromBus)
        .Id("To", transfer => transfer.ToBus)
        .Number("Sent", "MW", 2, transfer => transfer.SentMw)
        .Number("Received", "MW", 2, transfer => transfer.ReceivedMw)
        .Number("Q from", "Mvar", 2, transfer => transfer.QFromMvar)
        .Number("Q to", "Mvar", 2, transfer => transfer.QToMvar);

    private static ReportTable<ControlResult> Controls(GridState state) => ReportTable.Of("Controls", state.Controls)
        .Preferring("those that moved or are at a limit first", control => (control.HasMoved ? 2 : 0) + (control.AtLimit is null ? 0 : 1))
        .Text("Element", control => control.Element)
        .Text("Name", control => control.Name)
        .Text("Moves", control => control.Kind.Name())
        .Number("Before", "", 4, control => control.Before)
        .Number("After", "", 4, control => control.After)
        .Text("Unit", control => control.Unit)
        .Text("Position", control =>
            control is { PositionBefore: int from, PositionAfter: int to } ? $"{Wording.Id(from)} to {Wording.Id(to)}" : null)
        .Text("At limit", control => control.AtLimit switch { LimitSide.Upper => "upper", LimitSide.Lower => "lower", _ => null });

    private static ReportTable<BindingLimit> Limits(GridState state) => ReportTable.Of("Binding limits", state.BindingLimits)
        .LimitColumns(limit => limit)
        .Figure("Shadow price", "$/h per unit", limit => Wording.Significant(limit.ShadowPrice));

    private static ReportTable<BusResult> Buses(GridState state)
    {
        var table = ReportTable.Of("Buses", state.Buses)
            .Id("Bus", bus => bus.Id)
            .Text("Name", bus => bus.Name)
            .Number("V", "p.u.", 4, bus => state.IsLinear ? null : bus.VmPu)
            .Number("Angle", "deg", 2, bus => bus.VaDeg)
            .Number("Load", "MW", 2, bus => bus.LoadMw)
            .Number("Load", "Mvar", 2, bus => bus.LoadMvar)
            .Number("Price", "$/MWh", 2, bus => bus.PricePerMwh)
            .Number("Energy", "$/MWh", 2, bus => Parts(bus)?.EnergyPerMwh)
            .Number("Loss", "$/MWh", 2, bus => Parts(bus)?.LossPerMwh)
            .Number("Congestion", "$/MWh", 2, bus => Parts(bus)?.CongestionPerMwh);
        return state.HasPrices
            ? table.Preferring("the highest prices", bus => bus.PricePerMwh)
            : table.Preferring("the nearest to a voltage limit, or beyond it", bus => -state.VoltageMargin(bus));

        NodalPrice? Parts(BusResult bus) => state.HasPrices ? state.Price(bus.Id) : null;
    }

    private static ReportTable<BranchResult> Branches(GridState state)
    {
        var table = ReportTable.Of("Branches", state.Branches)
            .Id("Row", branch => branch.Row)
            .Text("Name", branch => branch.Name)
            .Id("From", branch => branch.FromBus)
            .Id("To", branch => branch.ToBus)
            .Number("P from", "MW", 2, branch => branch.PFromMw)
            .Number("Q from", "Mvar", 2, branch => branch.QFromMvar)
            .Number("Loss", "MW", 3, branch => branch.LossMw)
            .Number("Loading", "%", 1, branch => branch.IsRated() ? branch.LoadingPercent : null);
        return state.Branches.Any(branch => branch.IsRated())
            ? table.Preferring("the most loaded", branch => branch.LoadingPercent)
            : table.Preferring("the largest flows", branch => branch.FlowMva);
    }
}
