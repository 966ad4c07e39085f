namespace PowerFlow.Core.Formats.Psse.Writing;

/// <summary>The shunts of a bus. Version 33 allows one switched shunt there, and does not store the output of a STATCOM.</summary>
internal static class ShuntWriter
{
    private const int MostSteps = 9;

    public static void Add(RawDraft draft, Bus bus)
    {
        var shunts = bus.Shunts;
        int switched = shunts.Index()
            .Where(item => item.Item.Kind != ShuntKind.Fixed && !IsFacts(item.Item) && Blocks(item.Item) is not null)
            .OrderBy(item => !item.Item.InService).Select(item => item.Index).FirstOrDefault(-1);
        foreach (var (k, shunt) in shunts.Index())
        {
            var element = ElementId.Shunt(bus.Id, k + 1);
            if (IsFacts(shunt))
            {
                AddFacts(draft, bus, shunt);
                continue;
            }
            if (k == switched)
                AddSwitched(draft, bus, shunt, element);
            else if (shunt.Kind != ShuntKind.Fixed)
                draft.Note("a bus can have one switched shunt, of eight blocks, so these are fixed at their settings", element);
            if (k != switched || shunt.PMw != 0)
                AddFixed(draft, bus.Id, k == switched ? shunt with { QMvar = 0 } : shunt);
        }
    }

    public static void AddFixed(RawDraft draft, int bus, Shunt shunt) =>
        draft.FixedShunts.Add(
            [bus, draft.Id("shunt", RawDraft.IdIn(shunt.Name, bus), bus), RawDraft.Flag(shunt.InService), shunt.PMw, shunt.QMvar]);

    private static bool IsFacts(Shunt shunt) =>
        shunt is { Kind: ShuntKind.Statcom, PMw: 0, QMvar: 0, Control: { IsAutomatic: true, Quantity: ControlledQuantity.Voltage } }
        && shunt.RangeMvar() is var (min, max) && min == -max;

    private static void AddFacts(RawDraft draft, Bus bus, Shunt shunt) => draft.FactsDevices.Add(
    [
        shunt.Name ?? $"FACTS {draft.FactsDevices.Count + 1}", bus.Id, 0, RawDraft.Flag(shunt.InService), 0, 0,
        (shunt.Control!.Min + shunt.Control.Max) / 2, shunt.RangeMvar().Max, 9999, 0.9, 1.1, 1, 0, 0.05, shunt.Control.SharePercent,
        1, 0, 0, 0, shunt.Control.Bus ?? 0, "",
    ]);

    private static void AddSwitched(RawDraft draft, Bus bus, Shunt shunt, ElementId element)
    {
        var control = shunt.Control is { Quantity: ControlledQuantity.Voltage } voltage ? voltage : null;
        bool isContinuous = shunt.SettingsMvar().IsEmpty;
        draft.SwitchedShunts.Add(
        [
            bus.Id, control is not { IsAutomatic: true } ? 0 : isContinuous ? 2 : 1, 0, RawDraft.Flag(shunt.InService),
            control?.Max ?? 1, control?.Min ?? 1, control?.Bus ?? 0, control?.SharePercent ?? 100, "", shunt.QMvar,
            .. Blocks(shunt)!.SelectMany(block => (PsseField[])[block.Steps, block.StepMvar]),
        ]);
        if (shunt.Kind == ShuntKind.Statcom)
            draft.Note("RAW does not store the output of a STATCOM, so these become continuous switched shunts", element);
        if (shunt.Control != control || control is { SlopePuPerMvar: not 0 })
            draft.Note("RAW cannot hold the control, or its slope", element);
        if (shunt.RangeMvar() is ( > 0, _) or (_, < 0))
            draft.Note("the range of a switched shunt is widened to include zero", element);
    }

    /// <summary>The reactors and then the capacitors, each outwards from zero, or null if the record has no room for them.</summary>
    private static List<ShuntBlock>? Blocks(Shunt shunt)
    {
        var (min, max) = shunt.RangeMvar();
        double[] settings = shunt.SettingsMvar() is { IsEmpty: false } steps ? [.. steps] : [min, max];
        List<ShuntBlock> blocks = shunt.Blocks.IsEmpty
            ? [.. Outwards(settings.Where(mvar => mvar < -1e-9)), .. Outwards(settings.Where(mvar => mvar > 1e-9))]
            : [.. shunt.Blocks.Where(block => block.Steps > 0 && block.StepMvar != 0).OrderBy(block => block.StepMvar > 0)];
        return blocks.Count <= ShuntRecords.MostBlocks ? blocks : null;
    }

    private static List<ShuntBlock> Outwards(IEnumerable<double> settings)
    {
        List<ShuntBlock> blocks = [];
        double reached = 0;
        foreach (double setting in settings.OrderBy(Math.Abs))
        {
            if (blocks is [.., { Steps: < MostSteps } last] && Math.Abs(setting - reached - last.StepMvar) < 1e-9)
                blocks[^1] = last with { Steps = last.Steps + 1 };
            else
                blocks.Add(new ShuntBlock { StepMvar = setting - reached });
            reached = setting;
        }
        return blocks;
    }
}
