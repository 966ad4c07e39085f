using System.Collections.Immutable;
using PowerFlow.Core.Formats.Cgmes.Cim;

namespace PowerFlow.Core.Formats.Cgmes;

/// <summary>
/// Turns DC equipment, conductor by conductor, into circuits of one conductor. A converter lies between its pole and its return, which
/// is earth, a neutral or the opposite conductor. A bipole is two circuits, whose common return carries nothing while they are balanced.
/// </summary>
internal sealed class DcCircuits
{
    private readonly CgmesGrid grid;
    private readonly Converters converters;
    private readonly ILookup<CimObject?, CimObject> terminals;
    private readonly JoinedSets<CimObject> nodes = new(), conductors = new();
    private readonly Dictionary<CimObject, int> numbers = [];
    private readonly ILookup<CimObject, (CimObject Item, CimObject[] Ends)> segments, earths;

    public DcCircuits(CgmesGrid grid, Converters converters)
    {
        (this.grid, this.converters) = (grid, converters);
        terminals = grid.Model.By(Field.DcConductingEquipment, "DCTerminal", "ACDCConverterDCTerminal");
        foreach (var (_, ends) in Connected(2, "DCSwitch", "DCBreaker", "DCDisconnector").Where(part => Wiring.IsClosed(part.Item)))
            nodes.Join(ends[0], ends[1]);
        var series = Connected(2, "DCLineSegment", "DCSeriesDevice");
        series.ForEach(part => conductors.Join(part.Ends[0], part.Ends[1]));
        segments = series.ToLookup(part => conductors.RootOf(part.Ends[0]));
        earths = Connected(1, "DCGround").ToLookup(part => conductors.RootOf(part.Ends[0]));
        foreach (CimObject item in grid.Model.All("DCChopper").Where(Wiring.IsInService))
            grid.Warn("DC choppers", item, "it is in service but not modelled, so it is left out");
    }

    public ImmutableArray<CgmesDcCircuit> Read()
    {
        var live = converters.Live().Select(entry => (entry.Converter, Ends: EndsOf(entry.Item))).ToList();
        var uses = live.SelectMany(entry => entry.Ends).Select(conductors.RootOf).Index().ToLookup(use => use.Item, use => use.Index);

        // Of a converter's two sides the return is the earthed one, else the one that more converters share, else the later.
        var sides = live.Select(entry => (entry.Converter, Ends: entry.Ends.OrderBy(end =>
            conductors.RootOf(end) is var side ? (earths.Contains(side), uses[side].Count(), uses[side].First()) : default).ToArray()))
                .ToList();
        var returns = sides.Where(entry => entry.Ends.Length == 2)
            .ToLookup(entry => conductors.RootOf(entry.Ends[1]), entry => conductors.RootOf(entry.Ends[0]));

        // Converters in series have a pole that is another's return.
        var byPole = sides.ToLookup(entry => entry.Ends is [var end, _] && conductors.RootOf(end) is var pole
            && !earths.Contains(pole) && !returns.Contains(pole) ? pole : null);
        return
        [
            .. byPole.Where(group => group.Key is not null).Select(group => Circuit(group.Key!, [.. group], returns)),
            .. byPole[null].Select(entry => new CgmesDcCircuit([entry.Converter], [])),
        ];
    }

    private CgmesDcCircuit Circuit(CimObject pole, (CgmesConverter Converter, CimObject[] Ends)[] stations,
        ILookup<CimObject, CimObject> returns)
    {
        // A return conductor that is earthed twice is bypassed by the earth.
        double back = stations.Select(entry => conductors.RootOf(entry.Ends[1])).Distinct()
            .Where(side => returns[side].All(other => other == pole) && earths[side].Count() < 2)
            .Sum(side => Ohms(side) + (returns[side].Count() == 1 ? earths[side].Sum(earth => earth.Item.Number(Field.R) ?? 0) : 0));
        double there = Ohms(pole);
        int count = segments[pole].Count();
        return new(
            [.. stations.Select(entry => entry.Converter with { DcNode = NumberOf(entry.Ends[0]) })],
            [.. segments[pole].Select(part => new CgmesDcLine(
                part.Item.Name ?? part.Item.Id, NumberOf(part.Ends[0]), NumberOf(part.Ends[1]),
                Resistance(part.Item) + back * (there > 0 ? Resistance(part.Item) / there : 1.0 / count)))]);
    }

    private double Ohms(CimObject conductor) => segments[conductor].Sum(part => Resistance(part.Item));

    private static double Resistance(CimObject segment) => segment.Number(Field.Resistance) ?? 0;

    private int NumberOf(CimObject node) => numbers.TryGetValue(node, out int number) ? number : numbers[node] = numbers.Count + 1;

    private List<(CimObject Item, CimObject[] Ends)> Connected(int ends, params string[] classes) =>
        [.. grid.Model.All(classes).Where(Wiring.IsInService).Select(item => (item, Ends: EndsOf(item)))
            .Where(part => part.Ends.Length == ends)];

    /// <summary>The nodes at its connected terminals, the positive one first.</summary>
    private CimObject[] EndsOf(CimObject item) =>
    [
        .. terminals[item].Where(terminal => terminal.Flag(Field.Connected) != false)
            .OrderBy(terminal => (!terminal.Is(Field.Polarity, "positive"), terminal.Number(Field.SequenceNumber)))
            .Select(terminal => nodes.RootOf(terminal.Link(Field.DcTopologicalNode)
                ?? (terminal.RequiredLink(Field.DcNode) is var node ? node.Link(Field.DcTopologicalNode) ?? node : node))),
    ];
}
