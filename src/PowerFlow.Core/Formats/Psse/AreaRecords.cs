using static System.FormattableString;

namespace PowerFlow.Core.Formats.Psse;

/// <summary>Areas with their scheduled interchange, and the names of zones.</summary>
internal static class AreaRecords
{
    public static void AddArea(PsseRecord record, RawGrid grid)
    {
        int id = record.WholeNumber(0, "the area number I"), slack = Math.Abs(record.WholeNumber(1, "ISW", 0));
        if (slack != 0 && grid.FindBus(slack) is null)
            grid.Log.WarnOfOne(
                "areas", record.Place, Invariant($"area {id} does not keep its interchange: there is no bus {slack} (ISW)"));
        var area = new Area
        {
            Id = id,
            SlackBus = grid.FindBus(slack)?.Id,
            ExportMw = record.Number(2, "PDES", 0),
            ToleranceMw = record.Number(3, "PTOL", 10),
            Name = RawGrid.NameOrNull(record, 4),
        };
        grid.Add(area, record);
    }

    public static void AddZone(PsseRecord record, RawGrid grid) =>
        grid.Add(new Zone { Id = record.WholeNumber(0, "the zone number I"), Name = RawGrid.NameOrNull(record, 1) });
}
