using static System.FormattableString;

namespace PowerFlow.Core.Formats.Psse;

/// <summary>Lines and switching devices. Each is known as "from-to:circuit": its name, or its id if it has a name.</summary>
internal static class LineRecords
{
    public static void AddLine(PsseRecord record, RawGrid grid)
    {
        string? name = grid.Version >= 34 ? RawGrid.NameOrNull(record, 6) : null;
        if (grid.Version >= 34)
            record.Without(10, count: 9).Without(6);
        if (Between(record, grid, "branch", name, reactanceField: 4, ratingField: 6, statusField: 13) is not { } line)
            return;
        line = line with
        {
            RPu = record.Number(3, "R", 0),
            BPu = record.Number(5, "B", 0),
            FromShuntGPu = record.Number(9, "GI", 0),
            FromShuntBPu = record.Number(10, "BI", 0),
            ToShuntGPu = record.Number(11, "GJ", 0),
            ToShuntBPu = record.Number(12, "BJ", 0),
        };
        grid.Add(line, record);
    }

    public static void AddSwitch(PsseRecord record, RawGrid grid)
    {
        string? name = RawGrid.NameOrNull(record, 20);
        if (Between(record, grid, "switching device", name, reactanceField: 3, ratingField: 4, statusField: 16) is { } device)
            grid.Add(device, record);
    }

    private static Branch? Between(
        PsseRecord record, RawGrid grid, string kind, string? name, int reactanceField, int ratingField, int statusField)
    {
        bool inService = record.WholeNumber(statusField, "the status", 1) != 0;
        var (from, to) = (grid.BusAt(record, 0, "I", kind, inService), grid.BusAt(record, 1, "J", kind, inService));
        string id = Invariant($"{from?.Id}-{to?.Id}:{RawGrid.Label(record, 2)}");
        return from is null || to is null ? null : new Branch
        {
            FromBus = from.Id,
            ToBus = to.Id,
            Name = name ?? id,
            SourceId = name is null ? null : id,
            InService = inService,
            XPu = record.Number(reactanceField, "X"),
            RatingMva = RawGrid.Rating(record, ratingField),
            ShortTermRatingMva = RawGrid.Rating(record, ratingField + 1),
            EmergencyRatingMva = RawGrid.Rating(record, ratingField + 2),
        };
    }
}
