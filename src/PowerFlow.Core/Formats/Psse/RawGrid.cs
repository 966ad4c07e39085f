using PowerFlow.Common;
using PowerFlow.Core.Grid;
using static System.FormattableString;

namespace PowerFlow.Core.Formats.Psse;

/// <summary>The network that a RAW file's records build up, with the line that each element came from.</summary>
internal sealed class RawGrid(RawHeader header, ReadLog log)
{
    /// <summary>What stands in for no impedance at all. At 1000 MVA on a 100 MVA base it drops 0.0001 p.u.</summary>
    public const double JumperXPu = 1e-5;

    private readonly NetworkBuilder builder = new() { Name = Path.GetFileNameWithoutExtension(log.FileName), BaseMva = header.BaseMva };
    private readonly Dictionary<int, int> busPositions = [];
    private readonly List<int> busLines = [], generatorLines = [], branchLines = [];

    public int Version => header.Version;

    public double BaseMva => header.BaseMva;

    public ReadLog Log => log;

    public int HighestBusId { get; private set; }

    /// <summary>Controls that stay where the file has them, named for one warning.</summary>
    public List<string> FrozenControls { get; } = [];

    public static double Rating(PsseRecord record, int field) =>
        record.Number(field, "a rating", 0) is not 0 and var mva ? mva : double.PositiveInfinity;

    public static string? NameOrNull(PsseRecord record, int field) => record.Field(field).IsEmpty ? null : record.Text(field);

    /// <summary>An ID or a circuit, which is 1 by default.</summary>
    public static string Label(PsseRecord record, int field) => NameOrNull(record, field) ?? "1";

    public Bus? FindBus(int id) => busPositions.TryGetValue(id, out int position) ? builder.Buses[position] : null;

    /// <summary>The bus that a field names, with or without the sign that marks a metered end. Null once reported as unknown.</summary>
    public Bus? BusAt(PsseRecord record, int field, string name, string kind)
    {
        int before = log.Problems.Count, id = Math.Abs(record.WholeNumber(field, $"{name} of this {kind}"));
        var bus = FindBus(id);
        if (bus is null && log.Problems.Count == before)
            record.Fail(Invariant($"this {kind} is at bus {id}, but there is no such bus"));
        return bus;
    }

    public void Replace(Bus bus) => builder.Buses[busPositions[bus.Id]] = bus;

    public void Add(Bus bus, PsseRecord source)
    {
        busPositions.TryAdd(bus.Id, builder.Buses.Count);
        HighestBusId = Math.Max(HighestBusId, bus.Id);
        builder.AddBus(bus);
        busLines.Add(source.Line);
    }

    public void Add(Generator generator, PsseRecord source)
    {
        builder.AddGenerator(generator);
        generatorLines.Add(source.Line);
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
        builder.AddBranch(branch);
        branchLines.Add(source.Line);
    }

    public Network Build()
    {
        log.Problems.ThrowIfAny();
        if (FrozenControls.Count > 0)
            log.Warn(log.FileName, $"these automatic controls stay at their stored positions: {Prose.Some(FrozenControls)}");
        if (header.RatesCurrents && builder.Branches.Any(branch => double.IsFinite(branch.RatingMva)))
            log.Warn(header.Place, "ratings given as currents (XFRRAT, NXFRAT) are used as limits in MVA, which is exact at 1 p.u.");
        return builder.Build(new ProblemList((element, position) =>
            log.PlaceOf(
                (element switch { Bus => busLines, Generator => generatorLines, _ => branchLines })[position])));
    }
}
