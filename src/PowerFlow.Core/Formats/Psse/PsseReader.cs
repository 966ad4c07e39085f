using PowerFlow.Common;

namespace PowerFlow.Core.Formats.Psse;

/// <summary>Reads a PSS/E RAW case. Sections have no names, so this is where each version's order of them is known.</summary>
internal static class PsseReader
{
    public static Network Read(string text, ReadLog log, ICaseExtension? extension)
    {
        var lines = new RawLines(text, log);
        var grid = new RawGrid(RawHeader.Read(lines, log), log);
        ReadBusesAndLines(lines, grid);
        List<TransformerRecord> transformers =
        [
            .. lines.Section("transformer").Select(first => TransformerRecord.Read(first, lines, grid.Version)),
        ];
        Read(lines, "area", grid, AreaRecords.AddArea);
        var twoTerminalLines = ReadDcLines(lines, "two-terminal DC", grid.Version >= 35 ? 13 : null);
        var vscLines = ReadDcLines(lines, "VSC DC", grid.Version >= 35 ? 14 : null);
        var corrections = ReadLaterSections(lines, grid);

        // Star points are numbered after every other bus, so all the windings find theirs first.
        foreach (var transformer in transformers.ConvertAll(transformer => new TransformerModel(transformer, corrections, grid)))
            transformer.Add();

        var file = new PsseCase(grid.Build(), grid.Version, twoTerminalLines, vscLines, log);
        var network = extension?.Read(file) ?? file.Network;
        RefuseInService(file.TakeTwoTerminalLines(), "two-terminal", defaultMode: 0);
        RefuseInService(file.TakeVscLines(), "VSC", defaultMode: 1);
        return network;
    }

    private static void ReadBusesAndLines(RawLines lines, RawGrid grid)
    {
        // Some writers leave out the solver settings together with the 0 that ends them.
        if (grid.Version >= 34 && lines.Peek() is { } first && (first.EndsSection || !first.TryNumber(0, out _)))
            Skip(lines, "system-wide");
        Read(lines, "bus", grid, BusRecords.AddBus);

        // Without its buses every later record would be reported too.
        grid.Log.Problems.ThrowIfAny();
        Read(lines, "load", grid, BusRecords.AddLoad);
        if (grid.Version >= 31)
            Read(lines, "fixed shunt", grid, ShuntRecords.AddFixed);
        GeneratorRecords.Add(lines.Section("generator"), grid);
        Read(lines, "branch", grid, LineRecords.AddLine);
        if (grid.Version >= 34 && !lines.Comment.Span.Contains("BEGIN TRANSFORMER", StringComparison.OrdinalIgnoreCase))
            Read(lines, "switching device", grid, LineRecords.AddSwitch);
        if (!lines.Quit && lines.Peek() is null)
            grid.Log.Warn(grid.Log.FileName, "the file ends before its transformer data and without Q; it may be cut off");
    }

    private static CorrectionTables ReadLaterSections(RawLines lines, RawGrid grid)
    {
        if (grid.Version == 30)
            Read(lines, "switched shunt", grid, ShuntRecords.AddSwitched);
        var corrections = new CorrectionTables(lines, grid.Version);
        UnmodelledRecords.ReportMultiTerminalLines(lines, grid.Log);
        Skip(lines, "multi-section line");
        Read(lines, "zone", grid, AreaRecords.AddZone);
        Skip(lines, "inter-area transfer");
        Skip(lines, "owner");
        Read(lines, "FACTS", grid, ShuntRecords.AddFacts);
        if (grid.Version >= 31)
            Read(lines, "switched shunt", grid, ShuntRecords.AddSwitched);
        if (grid.Version >= 32)
            UnmodelledRecords.ReportGneDevices(lines, grid.Log);
        if (grid.Version >= 33)
            UnmodelledRecords.ReportInductionMachines(lines, grid.Log);
        UnmodelledRecords.ReportRest(lines, grid.Version, grid.Log);
        return corrections;
    }

    private static void Read(RawLines lines, string section, RawGrid grid, Action<PsseRecord, RawGrid> add)
    {
        foreach (var record in lines.Section(section))
            add(record, grid);
    }

    private static void Skip(RawLines lines, string section) => _ = lines.Section(section).Count();

    private static List<PsseDcLine> ReadDcLines(RawLines lines, string section, int? insertedNodeField)
    {
        return [.. lines.Section(section).Select(header => new PsseDcLine(header, Converter(header), Converter(header)))];

        PsseRecord Converter(PsseRecord header) => lines.Continue(header, section).Without(insertedNodeField ?? int.MaxValue);
    }

    private static void RefuseInService(IReadOnlyList<PsseDcLine> dcLines, string kind, int defaultMode)
    {
        foreach (var header in dcLines.Select(line => line.Header).Where(header => header.WholeNumber(1, "MDC", defaultMode) != 0))
            header.Fail($"the {kind} DC line {Places.Quote(header.Field(0))} is in service. {ReadLog.NeedsHvdc}");
    }
}
