using PowerFlow.Common;

namespace PowerFlow.Core.Formats.Psse;

/// <summary>Steps over the equipment that has no model here, with a warning for each piece that is in service.</summary>
internal static class UnmodelledRecords
{
    public static void ReportMultiTerminalLines(RawLines lines, ReadLog log)
    {
        foreach (var first in lines.Section("multi-terminal DC"))
        {
            long following = (long)first.WholeNumber(1, "NCONV") + first.WholeNumber(2, "NDCBS") + first.WholeNumber(3, "NDCLN");
            for (long k = 0; k < following; k++)
                lines.Continue(first, "multi-terminal DC");
            if (first.WholeNumber(4, "MDC", 0) != 0)
                Report(first, $"the multi-terminal DC line {Places.Quote(first.Field(0))}", log);
        }
    }

    /// <summary>Writers break a GNE record into lines in different ways, so its values are counted instead.</summary>
    public static void ReportGneDevices(RawLines lines, ReadLog log)
    {
        foreach (var first in lines.Section("GNE").Where(record => !record.TryNumber(1, out _) && record.TryNumber(2, out _)))
        {
            int counts = 3 + Math.Clamp(first.WholeNumber(2, "NTERM", 1), 0, first.Count), status = counts + 3;
            double values =
                status + 3 + first.Number(counts, "NREAL", 0) + first.Number(counts + 1, "NINTG", 0) + first.Number(counts + 2, "NCHAR", 0);
            bool inService = first.Field(status) is not "0";
            for (long read = first.Count; read < values && lines.Peek() is { EndsData: false };)
            {
                var next = lines.Continue(first, "GNE");
                inService &= read != status || next.Field(0) is not "0";
                read += next.Count;
            }
            if (inService)
                Report(first, $"the GNE device {Places.Quote(first.Field(0))}", log);
        }
    }

    public static void ReportInductionMachines(RawLines lines, ReadLog log)
    {
        foreach (var record in lines.Section("induction machine").Where(record => record.WholeNumber(2, "STAT", 1) != 0))
            Report(record, $"the induction machine {Places.Quote(record.Field(1))} at bus {record.WholeNumber(0, "I")}", log);
    }

    public static void ReportRest(RawLines lines, int version, ReadLog log)
    {
        while (!lines.Quit && lines.Take() is { EndsData: false } record)
        {
            if (record.EndsSection)
                continue;
            log.Warn(record.Place, version >= 34
                ? "the substation data is not used: each bus stays whole, whatever the switches inside it"
                : "the data from here on follows the last section of this version and is not read");
            return;
        }
    }

    public static void Report(PsseRecord record, string equipment, ReadLog log) =>
        log.Warn(record.Place, $"{equipment} is in service but not modelled; it is left out");
}
