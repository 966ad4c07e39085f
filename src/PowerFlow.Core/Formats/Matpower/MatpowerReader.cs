using PowerFlow.Core.Formats.Matpower.Script;
using PowerFlow.Core.Grid;

namespace PowerFlow.Core.Formats.Matpower;

/// <summary>Reads a MATPOWER case: runs the file, then turns the fields that it returns into a network.</summary>
internal static class MatpowerReader
{
    public static Network Read(ArraySegment<char> text, ReadLog log, ICaseExtension? extension)
    {
        var fields = new CaseFields(text, log);
        var network = Details.Restore(ReadAcPart(fields, log), fields, log);
        network = extension?.Read(new MatpowerCase(network, fields, log)) ?? network;
        UnreadFields.Report(fields, log);
        return network;
    }

    private static Network ReadAcPart(CaseFields fields, ReadLog log)
    {
        string[] missing = [.. ((string[])["baseMVA", "bus", "gen", "branch"]).Except(fields.Names)];
        if (missing.Length > 0)
            throw new InputException(
                log.FileName, $"this is not a complete MATPOWER case: it does not define {string.Join(", ", missing)}");

        double? baseMva = fields.Number("baseMVA");
        var (buses, generators, branches) = (fields.Table("bus", 13), fields.Table("gen", 10), fields.Table("branch", 11));
        var transfers = fields.Table("dcline", 17);
        log.Problems.ThrowIfAny();

        string name = (fields.Take("name") as Text)?.Content ?? fields.FunctionName ?? Path.GetFileNameWithoutExtension(log.FileName);
        var builder = new NetworkBuilder { Name = name, BaseMva = baseMva!.Value };
        bool version1 = IsVersion1(fields, generators!, branches!, log);
        var costs = CostRows.Read(fields.Table("gencost", 4), generators!.RowCount, "generator", log);
        var transferCosts = CostRows.Read(fields.Table("dclinecost", 4), transfers?.RowCount ?? 0, "dcline", log);
        for (int row = 0; row < buses!.RowCount; row++)
            builder.AddBus(ElementRows.ReadBus(buses, row));
        for (int row = 0; row < generators.RowCount; row++)
            builder.AddGenerator(ElementRows.ReadGenerator(generators, row, version1, costs, log));
        for (int row = 0; row < branches!.RowCount; row++)
            builder.AddBranch(ElementRows.ReadBranch(branches, row, version1));
        for (int row = 0; row < transfers?.RowCount; row++)
            builder.AddTransfer(ElementRows.ReadTransfer(transfers, row, transferCosts[row]));
        NameLists.Read(fields, builder, log);
        AddedColumns.Read(fields, builder, log);
        log.Problems.ThrowIfAny();

        return builder.Build(new ProblemList((element, row) => element switch
        {
            Bus => buses.PlaceOf(row),
            Generator => generators.PlaceOf(row),
            Branch => branches.PlaceOf(row),
            Transfer => transfers!.PlaceOf(row),
            _ => log.FileName,
        }));
    }

    /// <summary>In version 1 the columns after gen 10 and branch 11 hold results. Files mislabel themselves, so widths count too.</summary>
    private static bool IsVersion1(CaseFields fields, MatpowerTable generators, MatpowerTable branches, ReadLog log)
    {
        const int GenColumnsInVersion2 = 21, BranchColumnsInVersion2 = 13;
        var label = fields.Take("version");
        if (label is Text { Content: "2" } or Block<double> { Items: [2] })
            return false;
        if (label is not (null or Text { Content: "1" } or Block<double> { Items: [1] }))
            log.Warn(fields.PlaceOf("version"), "the version is neither '1' nor '2'; the widths of the tables decide");
        if (generators.ColumnCount >= GenColumnsInVersion2)
            return false;
        if (branches.ColumnCount != BranchColumnsInVersion2)
            return true;
        if (label is null && Enumerable.Range(0, branches.RowCount).Any(row => ElementRows.HasAngleLimit(branches.Row(row))))
            log.Warn(
                branches.Place, "the angle limits are ignored, as MATPOWER does without a version; set mpc.version = '2' to keep them");
        return label is null;
    }
}
