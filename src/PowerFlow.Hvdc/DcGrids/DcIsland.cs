namespace PowerFlow.Hvdc.DcGrids;

/// <summary>A connected part of a DC grid, with the 0-based positions of what is in service on it.</summary>
internal sealed class DcIsland
{
    public List<DcBus> Buses { get; } = [];

    public List<int> Converters { get; } = [];

    public List<int> Generators { get; } = [];

    public bool HasTerminals => Converters.Count + Generators.Count > 0;

    /// <summary>
    /// The parts that the lines in service make of a valid grid, or only those of them that <paramref name="joins"/> accepts.
    /// </summary>
    public static List<DcIsland> Of(DcGrid grid, Func<DcLine, bool>? joins = null)
    {
        var neighbours = grid.Lines.Where(line => line.InService && (joins is null || joins(line)))
            .SelectMany(line => new[] { (line.FromBus, line.ToBus), (line.ToBus, line.FromBus) })
            .ToLookup(pair => pair.Item1, pair => pair.Item2);
        var islands = new List<DcIsland>();
        var islandOf = new Dictionary<int, DcIsland>();
        var pending = new Stack<int>();
        foreach (var bus in grid.Buses)
        {
            if (!islandOf.ContainsKey(bus.Id))
            {
                islands.Add(new DcIsland());
                for (pending.Push(bus.Id); pending.TryPop(out int id);)
                {
                    foreach (int next in islandOf.TryAdd(id, islands[^1]) ? neighbours[id] : [])
                        pending.Push(next);
                }
            }
            islandOf[bus.Id].Buses.Add(bus);
        }
        for (int k = 0; k < grid.Converters.Length; k++)
        {
            if (grid.Converters[k].InService)
                islandOf[grid.Converters[k].DcBus].Converters.Add(k);
        }
        for (int k = 0; k < grid.Generators.Length; k++)
        {
            if (grid.Generators[k].InService)
                islandOf[grid.Generators[k].DcBus].Generators.Add(k);
        }
        return islands;
    }

    /// <summary>The controls of its converters and generators.</summary>
    public IEnumerable<DcControl> Controls(DcGrid grid) =>
        Converters.Select(k => grid.Converters[k].DcControlOrDefault).Concat(Generators.Select(k => grid.Generators[k].Control));
}
