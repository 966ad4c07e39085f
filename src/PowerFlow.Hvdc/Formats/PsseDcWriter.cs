using PowerFlow.Core.Formats;
using PowerFlow.Hvdc.DcGrids;
using static System.FormattableString;

namespace PowerFlow.Hvdc.Formats;

/// <summary>Writes the DC grids that are two-terminal lines as RAW has them: one pole, and converters straight at their buses.</summary>
internal static class PsseDcWriter
{
    public static void Write(PsseOutput file)
    {
        foreach (var grid in file.Network.DcGrids().Where(grid => grid.Poles == 1))
        {
            var parts = DcIsland.Of(grid).FindAll(part => part.HasTerminals);
            var lines = parts.Select((part, k) => LineOf(grid, part, parts.Count == 1 ? grid.Name : Invariant($"{grid.Name} {k + 1}")))
                .ToList();
            if (!lines.TrueForAll(line => line is not null && (PsseLccRecord.Fits(line) || PsseVscRecord.Fits(line))))
                continue;
            foreach (var line in lines.OfType<TwoEndedLine>())
            {
                if (PsseLccRecord.Fits(line))
                    PsseLccRecord.Add(file, line);
                else
                    PsseVscRecord.Add(file, line);
            }
            file.MarkWritten(grid);
        }
    }

    private static TwoEndedLine? LineOf(DcGrid grid, DcIsland part, string name)
    {
        if (part is not { Buses: [{ LoadMw: 0 } bus, { LoadMw: 0 }], Converters: [var first, var second], Generators: [] })
            return null;
        Converter[] ends = [grid.Converters[first], grid.Converters[second]];
        var cables = grid.Lines.Where(line => line.InService && (line.FromBus == bus.Id || line.ToBus == bus.Id));
        bool fits = ends[0].DcBus != ends[1].DcBus && ends.Count(end => end.DcControlOrDefault.Mode == DcControlMode.Voltage) == 1
            && ends.All(end =>
                end is { Hub: null, Transformer: null, Reactor: null, FilterMvar: 0, CompensatorMinMvar: 0, CompensatorMaxMvar: 0 });
        return fits ? new(name, grid, first, second, bus.BaseKv, 1 / cables.Sum(line => 1 / line.ResistanceOhm)) : null;
    }
}
