using PowerFlow.Core;
using PowerFlow.Hvdc;
using PowerFlow.Reports.Presentation;
using static PowerFlow.Common.Wording;

namespace PowerFlow.Reports.Diagrams;

/// <summary>Chooses what to draw: a small grid whole, and of a large one the surroundings of what is violated or binds.</summary>
internal static class GridDiagrams
{
    private const int MostNodesWhole = 320, NodesAround = 40, MostPanels = 4;
    private const double WholeWidth = 1100, WholeHeight = 660, MapHeight = 1000, PanelWidth = 530, PanelHeight = 400;

    /// <param name="state">A solution.</param>
    /// <param name="when">Follows the title, to say which of several states this is; or empty.</param>
    /// <param name="violations">The worst first.</param>
    /// <param name="concerns">Other elements that the report is about, each with the reason.</param>
    /// <param name="intact">The network before the outage, if the state is one after an outage.</param>
    public static IEnumerable<Picture> Of(
        GridState state,
        string when,
        IReadOnlyList<LimitViolation> violations,
        IEnumerable<(ElementId Id, Concern Why)>? concerns = null,
        Network? intact = null)
    {
        Network network = intact ?? state.Network;
        var graph = new GridGraph(state, network, violations.Select(violation => violation.ElementId).ToHashSet());
        if (graph.Nodes.Count == 0)
            return [];
        concerns = [.. concerns ?? []];
        foreach (var (id, why) in concerns)
            graph.Mark(id, why, network);

        // The picture has nothing to show of a generator's limits, so they come last.
        var violated = violations.ToLookup(
            violation => !violation.IsOfGenerator(),
            violation => (Id: violation.ElementId, Why: $"its {violation.Quantity} violates a limit"));
        var foci =
            from focus in violated[true].Concat(concerns.Select(concern => (concern.Id, Why: concern.Why.Name())))
                .Concat(Binding(state)).Concat(violated[false].Take(1)).Concat(Notable(state))
            let nodes = graph.NodesOf(focus.Id, network)
            where nodes.Length > 0
            select (focus.Id, focus.Why, Nodes: nodes);

        int[] all = [.. Enumerable.Range(0, graph.Nodes.Count)];
        if (all.Length <= MostNodesWhole)
        {
            // A map cannot be turned to lie across the page, so a crowded one may be taller.
            double height = all.Length > NodesAround && Layout.IsMap([.. graph.Locations]) ? MapHeight : WholeHeight;
            return [Draw($"The grid{when}", graph, all, [], WholeWidth, height) with { IsWide = true }];
        }

        List<Picture> panels = [];
        HashSet<int> shown = [];
        foreach (var (id, why, nodes) in foci.Where(focus => !focus.Nodes.All(shown.Contains)).Take(MostPanels))
        {
            int[] around = Around(graph, nodes);
            shown.UnionWith(around);
            Diagram panel = Draw($"Around {network.Called(id, network.Describe(id))}{when}", graph, around, nodes, PanelWidth, PanelHeight);
            panels.Add(panel with
            {
                Note = $"Drawn because {why}. The grid has {Count(state.Buses.Length, "bus", "buses")}. {panel.Note}",
            });
        }
        return panels;
    }

    /// <summary>Ratings first, since their prices are per MW and so can be compared. A generator at its limit is nothing unusual.</summary>
    private static IEnumerable<(ElementId Id, string Why)> Binding(GridState state) => state.BindingLimits
        .Where(limit => limit.ElementId.Kind is ElementKind.Branch or ElementKind.Bus)
        .OrderBy(limit => limit.ElementId.Kind != ElementKind.Branch).ThenByDescending(limit => Math.Abs(limit.ShadowPrice))
        .Select(limit => (limit.ElementId, limit.Unit is "MVA" or "MW" ? "its rating binds" : $"its {limit.Quantity} is at a limit"));

    private static IEnumerable<(ElementId Id, string Why)> Notable(GridState state)
    {
        if (state.Branches.Where(branch => branch.IsRated()).MaxBy(branch => branch.LoadingPercent) is { } loaded)
            yield return (ElementId.Branch(loaded.Row), "it is the most loaded branch");
        else if (state.Branches.MaxBy(branch => branch.FlowMva) is { } largest)
            yield return (ElementId.Branch(largest.Row), "it carries the largest flow");
        if (state.WindFarms().MaxBy(farm => farm.PMw) is { } farm)
            yield return (ElementId.Device(farm.Name), "it is the farm with the largest output");
        if (!state.IsLinear && state.Buses.MinBy(bus => bus.VmPu) is { } lowest)
            yield return (ElementId.Bus(lowest.Id), "it has the lowest voltage");
    }

    /// <summary>The nearest nodes, and the farms and stores that hang on them.</summary>
    private static int[] Around(GridGraph graph, int[] centre)
    {
        List<int> found = [.. centre.Distinct()];
        for (int k = 0; k < found.Count && found.Count < NodesAround; k++)
            found.AddRange([.. graph.Neighbours[found[k]].Except(found).Take(NodesAround - found.Count)]);
        var attached = found.SelectMany(node => graph.Neighbours[node]).Except(found)
            .Where(node => graph.Nodes[node].Kind is NodeKind.Farm or NodeKind.Storage or NodeKind.DcBus);
        return [.. found, .. attached.Take(NodesAround / 2)];
    }

    private static Diagram Draw(string title, GridGraph graph, int[] nodes, int[] ofInterest, double width, double mostHeight)
    {
        var place = nodes.Index().ToDictionary(node => node.Item, node => node.Index);
        int[][] neighbours =
            [.. nodes.Select(node => graph.Neighbours[node].Where(place.ContainsKey).Select(next => place[next]).ToArray())];
        Coordinates?[] locations = [.. nodes.Select(node => graph.Locations[node])];
        var (points, height) = Layout.Of(neighbours, locations, width, mostHeight);
        DiagramNode[] placed =
        [
            .. nodes.Select((node, k) => graph.Nodes[node] with
            {
                X = points[k].Real,
                Y = points[k].Imaginary,
                IsOfInterest = ofInterest.Contains(node),
                Continues = neighbours[k].Length < graph.Neighbours[node].Count(),
            }),
        ];
        Wire[] wires =
        [
            .. graph.Wires.Where(wire => place.ContainsKey(wire.From) && place.ContainsKey(wire.To))
                .Select(wire => wire with { From = place[wire.From], To = place[wire.To] }),
        ];
        return new Diagram(title, width, height, placed, wires)
        {
            Note = Layout.IsMap(locations) ? "Placed by coordinates, with north up." : "The layout is not geographic.",
        };
    }
}
