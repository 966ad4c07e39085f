using System.Collections.Immutable;
using PowerFlow.Common;

namespace PowerFlow.Core.Results;

/// <summary>Lays a state out as the tables that JSON and CSV are written from. These names are part of both formats.</summary>
internal static class StateTables
{
    public static ImmutableArray<ResultTable> Of(GridState state)
    {
        var (tables, network) = (new ResultTables(), state.Network);
        bool hasIds = network.Buses.Any(bus => !bus.SourceIds.IsEmpty);
        Add("buses", state.Buses, (row, bus) => AddPriceParts(state.HasPrices ? state.Price(bus.Id) : null, row
            .Add("id", bus.Id).Add("name", bus.Name).Add("vmPu", bus.VmPu).Add("vaDeg", bus.VaDeg)
            .Add("pricePerMwh", state.HasPrices ? bus.PricePerMwh : null).Add("loadMw", bus.LoadMw).Add("loadMvar", bus.LoadMvar)
            .Add("baseKv", hasIds ? network.Bus(bus.Id).BaseKv : null).AddWords("sourceIds", network.Bus(bus.Id).SourceIds)));
        Add("generators", state.Generators, (row, generator) => row
            .Add("index", generator.Row).Add("bus", generator.Bus).Add("name", generator.Name)
            .Add("pMw", generator.PMw).Add("qMvar", generator.QMvar).Add("sourceId", network.Generator(generator.Row).SourceId));
        Add("branches", state.Branches, (row, branch) => row
            .Add("index", branch.Row).Add("from", branch.FromBus).Add("to", branch.ToBus).Add("name", branch.Name)
            .Add("sourceId", network.Branch(branch.Row).SourceId)
            .Add("pFromMw", branch.PFromMw).Add("qFromMvar", branch.QFromMvar).Add("pToMw", branch.PToMw).Add("qToMvar", branch.QToMvar)
            .Add("loadingPercent", double.IsFinite(branch.RatingMva) ? branch.LoadingPercent : null));
        Add("pools", state.Pools, (row, pool) => row
            .Add("index", pool.Row).Add("bus", pool.Bus)
            .Add("pMw", pool.PMw).Add("qMvar", pool.QMvar).Add("pricePerMwh", pool.PricePerMwh));
        Add("transfers", state.Transfers, (row, transfer) => row
            .Add("index", transfer.Row).Add("from", transfer.FromBus).Add("to", transfer.ToBus)
            .Add("sentMw", transfer.SentMw).Add("receivedMw", transfer.ReceivedMw)
            .Add("qFromMvar", transfer.QFromMvar).Add("qToMvar", transfer.QToMvar));
        foreach (var control in state.Controls)
        {
            tables.AddRow("controls").Add("element", control.Element).Add("name", control.Name).Add("kind", JsonText.Word(control.Kind))
                .Add("before", control.Before).Add("after", control.After).Add("min", control.Min).Add("max", control.Max)
                .Add("unit", control.Unit).Add("positionBefore", control.PositionBefore).Add("positionAfter", control.PositionAfter)
                .Add("atLimit", control.AtLimit is not null);
        }
        foreach (var load in state.ShedLoads)
        {
            tables.AddRow("shedLoads").Add("bus", load.Bus).Add("load", load.ElementId.Index).Add("name", load.Name)
                .Add("pMw", load.PMw).Add("qMvar", load.QMvar);
        }
        foreach (var reserve in state.Reserves)
        {
            tables.AddRow("reserves").Add("area", reserve.Area).Add("requiredMw", reserve.RequiredMw)
                .Add("availableMw", reserve.AvailableMw).Add("shortfallMw", reserve.ShortfallMw)
                .Add("pricePerMwh", state.HasPrices ? reserve.PricePerMwh : null);
        }
        foreach (var device in state.Devices)
            device.WriteTo(tables);
        Add("bindingLimits", state.BindingLimits, (row, limit) => row
            .Add("element", limit.Element).Add("quantity", limit.Quantity).Add("side", JsonText.Word(limit.Side))
            .Add("limit", limit.Limit).Add("unit", limit.Unit).Add("shadowPrice", state.HasPrices ? limit.ShadowPrice : null));
        return tables.Finish();

        void Add<T>(string name, ImmutableArray<T> items, Func<ResultRow, T, ResultRow> write)
        {
            var table = tables.Table(name, items.Length);
            foreach (var item in items)
                write(table.AddRow(), item);
        }
    }

    private static ResultRow AddPriceParts(NodalPrice? price, ResultRow row) => row.Add("energyPricePerMwh", price?.EnergyPerMwh)
        .Add("lossPricePerMwh", price?.LossPerMwh).Add("congestionPricePerMwh", price?.CongestionPerMwh);
}
