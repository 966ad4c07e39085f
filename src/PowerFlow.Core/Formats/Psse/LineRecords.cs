using static System.FormattableString;

namespace PowerFlow.Core.Formats.Psse;

/// <summary>Lines and switching devices. One without a name is called "from-to:circuit".</summary>
internal static class LineRecords
{
    public static void AddLine(PsseRecord record, RawGrid grid)
    {
        string? name = grid.Version >= 34 ? RawGrid.NameOrNull(record, 6) : null;
        if (grid.Version >= 34)
            record.Without(10, count: 9).Without(6);
        if (Between(record, grid, "branch", name, reactanceField: 4, ratingField: 6) is not { } line)
            return;
        line = line with
        {
            RPu = record.Number(3, "R", 0),
            BPu = record.Number(5, "B", 0),
            FromShuntGPu = record.Number(9, "GI", 0),
            FromShuntBPu = record.Number(10, "BI", 0),
            ToShuntGPu = record.Number(11, "GJ", 0),
            ToShuntBPu = record.Number(12, "BJ", 0),
            InService = record.WholeNumber(13, "ST", 1) != 0,
        };
        grid.Add(line, record);
    }

    public static void AddSwitch(PsseRecord record, RawGrid grid)
    {
        if (Between(record, grid, "switching device", RawGrid.NameOrNull(record, 20), reactanceField: 3, ratingField: 4) is { } device)
            grid.Add(device with { InService = record.WholeNumber(16, "STAT", 1) != 0 }, record);
    }

    private static Branch? Between(PsseRecord record, RawGrid grid, string kind, string? name, int reactanceField, int ratingField)
    {
        var (from, to) = (grid.BusAt(record, 0, "I", kind), grid.BusAt(record, 1, "J", kind));
        return from is null || to is null ? null : new Branch
        {
            FromBus = from.Id,
            ToBus = to.Id,
            Name = name ?? Invariant($"{from.Id}-{to.Id}:{RawGrid.Label(record, 2)}"),
            XPu = record.Number(reactanceField, "X"),
            RatingMva = RawGrid.Rating(record, ratingField),
            ShortTermRatingMva = RawGrid.Rating(record, ratingField + 1),
            EmergencyRatingMva = RawGrid.Rating(record, ratingField + 2),
        };
    }
}
