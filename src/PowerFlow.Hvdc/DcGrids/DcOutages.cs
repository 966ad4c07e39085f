using System.Collections.Immutable;
using PowerFlow.Core;
using static System.FormattableString;

namespace PowerFlow.Hvdc.DcGrids;

/// <summary>What is left of a DC grid when a part of it trips, or an AC bus that it connects to is lost.</summary>
internal static class DcOutages
{
    public static string ConverterPart(int row) => Invariant($"converter {row}");

    public static string LinePart(int row) => Invariant($"line {row}");

    public static IEnumerable<string> Parts(DcGrid grid) =>
    [
        .. grid.Converters.Index().Where(entry => entry.Item.InService).Select(entry => ConverterPart(entry.Index + 1)),
        .. grid.Lines.Index().Where(entry => entry.Item.InService).Select(entry => LinePart(entry.Index + 1)),
    ];

    public static DcGrid Without(DcGrid grid, string part) => Settle(grid, grid with
    {
        Converters = [.. grid.Converters.Select((converter, k) => ConverterPart(k + 1) == part ? Off(converter) : converter)],
        Lines = [.. grid.Lines.Select((line, k) => LinePart(k + 1) == part ? line with { InService = false } : line)],
    });

    public static DcGrid RemainingIn(DcGrid grid, Network network)
    {
        return grid.Converters.Any(IsCutOff)
            ? Settle(grid,
                grid with { Converters = [.. grid.Converters.Select(converter => IsCutOff(converter) ? Off(converter) : converter)] })
            : grid;

        bool IsCutOff(Converter converter) => converter is { InService: true, AcBus: int bus } && !network.Bus(bus).InService;
    }

    private static Converter Off(Converter converter) => converter with { InService = false };

    /// <summary>Stops a hub's converter that has nowhere left to send power, and hands on the controls that a power flow needs.</summary>
    private static DcGrid Settle(DcGrid before, DcGrid grid)
    {
        var converters = grid.Converters.ToBuilder();
        var held = DcIsland.Of(before).Where(island => island.Controls(before).Any(control => control.SetsVoltage))
            .SelectMany(island => island.Buses).ToHashSet();
        foreach (var island in DcIsland.Of(grid))
        {
            int[] onshore = [.. island.Converters.Where(k => converters[k].Hub is null)];
            if (onshore.Length + island.Generators.Count == 0 && island.Buses.TrueForAll(bus => bus.LoadMw == 0))
                island.Converters.ForEach(k => converters[k] = Off(converters[k]));
            else if (onshore.Length > 0 && held.Contains(island.Buses[0]) && !island.Controls(grid).Any(control => control.SetsVoltage))
                HoldVoltage(converters, onshore.MaxBy(k => converters[k].RatingMva), island);
        }

        foreach (var lost in before.Converters.Where((old, k) => old is { InService: true, Hub: not null } && !converters[k].InService))
        {
            int heir = converters.ToList().FindIndex(converter => converter.InService && converter.Hub == lost.Hub);
            if (heir >= 0 && lost.DcControlOrDefault.Mode == DcControlMode.HubBalance)
                converters[heir] = converters[heir] with { DcControl = DcControl.HubBalance };
            if (heir >= 0 && lost.AcControlOrDefault.Mode == AcControlMode.Voltage && converters[heir].ControlsReactivePower)
                converters[heir] = converters[heir] with { AcControl = lost.AcControl };
        }

        return grid with { Converters = converters.ToImmutable() };
    }

    private static void HoldVoltage(ImmutableArray<Converter>.Builder converters, int heir, DcIsland island) =>
        converters[heir] = converters[heir] with
        {
            DcControl = DcControl.Voltage(island.Buses.First(bus => bus.Id == converters[heir].DcBus).VPu),
        };
}
