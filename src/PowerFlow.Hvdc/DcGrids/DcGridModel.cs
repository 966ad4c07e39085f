using PowerFlow.Core;
using PowerFlow.Core.Modeling;
using PowerFlow.Hvdc.Lcc;
using PowerFlow.Hvdc.Stations;

namespace PowerFlow.Hvdc.DcGrids;

/// <summary>A DC grid in one operating point. A wind farm's link is this model too, with two terminals.</summary>
internal sealed class DcGridModel
{
    private readonly DcGrid grid;
    private readonly Dictionary<int, DcNode> nodes = [];
    private readonly List<DcLineModel> lines = [];
    private readonly SortedList<int, StationModel> stations = [];
    private readonly List<DcGeneratorModel> generators = [];
    private readonly List<LccModes> lccModes = [];

    /// <param name="grid">The grid.</param>
    /// <param name="point">The point to add it to.</param>
    /// <param name="linkWindMw">For a farm's link, that farm's likely output; null for a grid of the network.</param>
    public DcGridModel(DcGrid grid, OperatingPoint point, double? linkWindMw)
    {
        this.grid = grid;
        var names = new DcNames(grid.Name, IsLink: linkWindMw is not null);
        grid = names.IsLink ? grid : DeadEnds.Blocked(grid, names, point);
        var islands = DcIsland.Of(grid);
        InputException.ThrowIfAny(DcStudyRules.Check(grid, islands, names, point));
        islands.RemoveAll(island => !island.HasTerminals);
        var start = new DcStart(grid, islands, point, linkWindMw);

        foreach (var island in islands)
        {
            // Newton's method comes down from the ordered voltage to the normal solution; a stored voltage may lead it to the low one.
            double? order = point.Kind == PointKind.LoadFlow ? island.Controls(grid).First(control => control.SetsVoltage).VPu : null;
            foreach (var bus in island.Buses)
                nodes[bus.Id] = new DcNode(point, bus, grid.Poles, names.Bus(bus.Id), order ?? bus.VPu);
        }
        foreach (var (k, line) in grid.Lines.Index())
        {
            if (line.InService && nodes.TryGetValue(line.FromBus, out var from))
                lines.Add(new DcLineModel(point, line, k, names, from, nodes[line.ToBus], start.Flow(line)));
        }
        foreach (var (k, converter) in grid.Converters.Index())
        {
            string element = names.Converter(k, converter.Name);
            if (converter.InService)
                stations.Add(k, new StationModel(point, converter, k, element, names.IsLink, nodes[converter.DcBus], start.Converters[k]));
        }
        foreach (var (k, generator) in grid.Generators.Index())
        {
            if (generator.InService)
                generators.Add(new DcGeneratorModel(point, generator, k, names.Generator(k), nodes[generator.DcBus], start.Generators[k]));
        }
        if (point.Kind == PointKind.LoadFlow)
            islands.ForEach(island => AddControls(point, island));
        else
            islands.ForEach(island =>
                KeptOrders.Declare(point, grid, island, island.Converters.ConvertAll(k => stations[k]), names.IsLink));
    }

    public DcGridResult Read(Solution solution)
    {
        lccModes.ForEach(modes => modes.Warn(solution));
        return new DcGridResult(grid)
        {
            Buses = [.. grid.Buses.Where(bus => nodes.ContainsKey(bus.Id)).Select(bus => nodes[bus.Id].Read(solution))],
            Lines = [.. lines.Select(line => line.Read(solution))],
            Converters = [.. stations.Values.Select(station => station.Read(solution))],
            Generators = [.. generators.Select(generator => generator.Read(solution))],
        };
    }

    private void AddControls(OperatingPoint point, DcIsland island)
    {
        var orders = StationControls.Add(point, island.Converters.ConvertAll(k => stations[k]));
        if (!island.Converters.Exists(k => stations[k].Valves is LccBridge))
            return;
        lccModes.Add(new LccModes(point, orders));
        point.AfterSolve(lccModes[^1].Review);
    }
}
