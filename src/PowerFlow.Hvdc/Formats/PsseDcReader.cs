using PowerFlow.Core;
using PowerFlow.Core.Formats;
using PowerFlow.Hvdc.DcGrids;
using static System.FormattableString;

namespace PowerFlow.Hvdc.Formats;

/// <summary>Reads each two-terminal and VSC line of a PSS/E case that is in service as a DC grid of its own name.</summary>
internal static class PsseDcReader
{
    public static Network Read(PsseCase file)
    {
        // VSC lines come first, since the first converter on an AC island without generators is the one that forms it.
        (PsseDcLine Record, Func<PsseCase, PsseDcLine, PsseLink?> Read)[] records =
        [
            .. file.TakeVscLines().Select(record => (record, (Func<PsseCase, PsseDcLine, PsseLink?>)PsseVscLine.Read)),
            .. file.TakeTwoTerminalLines().Select(record => (record, (Func<PsseCase, PsseDcLine, PsseLink?>)PsseLccLine.Read)),
        ];
        var grids = new List<DcGrid>();
        var names = new HashSet<string>();
        foreach (var (record, read) in records)
        {
            if (read(file, record) is not { } link)
                continue;
            string name = record.Header.Text(0);
            for (int k = grids.Count + 1; name.Length == 0 || !names.Add(name); k++)
                name = Invariant($"{record.Header.Text(0)} DC line {k}").TrimStart();

            // Bus numbers run on from line to line, so that each is unique in the results.
            var bus = new DcBus { Id = 2 * grids.Count + 1, BaseKv = link.DcKv };
            var grid = new DcGrid
            {
                Name = name,
                Buses = [bus, bus with { Id = bus.Id + 1 }],
                Lines = [new DcLine { FromBus = bus.Id, ToBus = bus.Id + 1, ResistanceOhm = link.ResistanceOhm }],
                Converters = [link.First with { DcBus = bus.Id }, link.Second with { DcBus = bus.Id + 1 }],
            };
            var problems = DcGridRules.Check(grid, file.Network);
            problems.ForEach(problem => file.Fail($"{record.Header.Place}, {problem.Place}", problem.Message));
            if (problems.Count == 0 && grid.Converters.Any(converter => !file.Network.Bus(converter.AcBus!.Value).InService))
                file.Warn(record.Header.Place, $"DC line {name} ends at an isolated bus, so it is left out");
            else
                grids.Add(grid);
        }
        if (file.HasProblems || grids.Count == 0)
            return file.Network;
        var builder = file.Network.ToBuilder();
        grids.ForEach(grid => builder.AddDevice(grid));
        return builder.Build();
    }
}

/// <summary>What a DC line's record says, before its buses are numbered.</summary>
internal sealed record PsseLink(double DcKv, double ResistanceOhm, Converter First, Converter Second);
