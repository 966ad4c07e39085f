using PowerFlow.Core.Grid;
using static System.FormattableString;

namespace PowerFlow.Core.Formats.Psse;

/// <summary>The network that a RAW file's records build up, with the line that each element came from.</summary>
internal sealed class RawGrid(RawHeader header, ReadLog log)
{
    /// <summary>What stands in for no impedance at all. At 1000 MVA on a 100 MVA base it drops 0.0001 p.u.</summary>
    public const double JumperXPu = 1e-5;

    private readonly NetworkBuilder builder = new()
    {
        Name = Path.GetFileNameWithoutExtension(log.FileName),
        BaseMva = header.BaseMva,
        EnforcesReactiveLimits = true,
    };

    private readonly Dictionary<int, int> busPositions = [];
    private readonly Dictionary<int, Bus> absentBuses = [];
    private readonly List<(int Bus, Load Load)> loads = [];
    private readonly List<(int Bus, Shunt Shunt)> shunts = [];
    private readonly OrderedDictionary<int, (Area Area, int Line)> areas = [];
    private readonly OrderedDictionary<int, Zone> zones = [];
    private readonly List<int> busLines = [], generatorLines = [], branchLines = [];

    public int Version => header.Version;

    public double BaseMva => header.BaseMva;

    public ReadLog Log => log;

    public int HighestBusId { get; private set; }

    /// <summary>The buses so far, each with its line.</summary>
    public IEnumerable<(Bus Bus, int Line)> Buses => builder.Buses.Zip(busLines);

    public static double Rating(PsseRecord record, int field) =>
        record.Number(field, "a rating", 0) is not 0 and var mva ? mva : double.PositiveInfinity;

    public static string? NameOrNull(PsseRecord record, int field) => record.Field(field).IsEmpty ? null : record.Text(field);

    /// <summary>An ID or a circuit, which is 1 by default.</summary>
    public static string Label(PsseRecord record, int field) => NameOrNull(record, field) ?? "1";

    public Bus? FindBus(int id) => busPositions.TryGetValue(id, out int position) ? builder.Buses[position] : null;

    /// <summary>The bus that a field names, with or without the sign that marks a metered end. Null once reported as unknown.</summary>
    /// <remarks>What is switched off may outlive its bus. That bus is added, out of service, so that rows keep their numbers.</remarks>
    public Bus? BusAt(PsseRecord record, int field, string name, string kind, bool inService)
    {
        int before = log.Problems.Count, id = Math.Abs(record.WholeNumber(field, $"{name} of this {kind}"));
        var bus = FindBus(id);
        if (bus is not null || log.Problems.Count > before)
            return bus;
        if (inService || id is 0 or > BusRecords.HighestBusId)
        {
            record.Fail(Invariant($"this {kind} is at bus {id}, but there is no such bus"));
            return null;
        }
        if (absentBuses.TryAdd(id, new Bus { Id = id, Type = BusType.Isolated }))
        {
            log.WarnOfOne("absent buses", record.Place, Invariant(
                $"this {kind} is out of service at bus {id}, which the file does not have; that bus is taken to be isolated"));
            Append(absentBuses[id], record);
        }
        return absentBuses[id];
    }

    public void Replace(Bus bus) => builder.Buses[busPositions[bus.Id]] = bus;

    public void Add(Bus bus, PsseRecord source)
    {
        busPositions.TryAdd(bus.Id, builder.Buses.Count);
        Append(bus, source);
    }

    public void Add(Bus bus, Load load) => loads.Add((bus.Id, load));

    public void Add(Bus bus, Shunt shunt) => shunts.Add((bus.Id, shunt));

    // As in PSS/E, a later record replaces an earlier one of the same number.
    public void Add(Area area, PsseRecord source) => areas[area.Id] = (area, source.Line);

    public void Add(Zone zone) => zones[zone.Id] = zone;

    public void Add(Generator generator, int line)
    {
        builder.AddGenerator(generator);
        generatorLines.Add(line);
    }

    public void Add(Branch branch, PsseRecord source)
    {
        // Merging the two buses would lose their numbers and the flow between them. The margin takes in the rounding in a star's legs.
        if (Math.Abs(branch.RPu) + Math.Abs(branch.XPu) < JumperXPu / 100)
        {
            branch = branch with { XPu = JumperXPu };
            if (branch.InService)
                log.WarnOfOne(
                    "jumpers", source.Place, Invariant($"branch {branch.Name} has no impedance; it is given X = {JumperXPu:0.#####} p.u."));
        }
        builder.AddBranch(branch with { RatingIsCurrent = branch.IsTransformer ? header.TransformerCurrents : header.LineCurrents });
        branchLines.Add(source.Line);
    }

    public Network Build()
    {
        log.Problems.ThrowIfAny();
        var (loadsAt, shuntsAt) = (loads.ToLookup(at => at.Bus, at => at.Load), shunts.ToLookup(at => at.Bus, at => at.Shunt));
        for (int k = 0; k < builder.Buses.Count; k++)
        {
            var bus = builder.Buses[k];
            if (loadsAt.Contains(bus.Id) || shuntsAt.Contains(bus.Id))
                builder.Buses[k] = bus with { Loads = [.. loadsAt[bus.Id]], Shunts = [.. bus.Shunts, .. shuntsAt[bus.Id]] };
        }
        foreach (var (area, _) in areas.Values)
            builder.Areas.Add(area);
        foreach (var zone in zones.Values)
            builder.Zones.Add(zone);
        return builder.Build(new ProblemList((element, position) => log.PlaceOf(element switch
        {
            Bus => busLines[position],
            Generator => generatorLines[position],
            Area area => areas[area.Id].Line,
            _ => branchLines[position],
        })));
    }

    private void Append(Bus bus, PsseRecord source)
    {
        HighestBusId = Math.Max(HighestBusId, bus.Id);
        builder.AddBus(bus);
        busLines.Add(source.Line);
    }
}
