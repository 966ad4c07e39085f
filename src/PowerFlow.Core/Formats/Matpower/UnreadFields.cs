using PowerFlow.Common;

namespace PowerFlow.Core.Formats.Matpower;

/// <summary>Accounts for every field of a case that nothing has read, so that no part of a problem is dropped silently.</summary>
internal static class UnreadFields
{
    public static void Report(CaseFields fields, ReadLog log)
    {
        string[] unread = [.. fields.Unread];
        var unknown = new List<string>();
        foreach (string name in unread)
        {
            if (name is "convdc" or "dcconv" && fields.Table(name) is { } converters && AnyInService(converters))
                log.Problems.Add(converters.Place, $"{name} holds converters in service. {ReadLog.NeedsHvdc}");
            else if (Meaning(name) is { } meaning)
                log.WarnOfOne(
                    "fields", fields.PlaceOf(name), $"{name} ({meaning}) is not modelled; results differ from a tool that uses it");
            else if (!IsHarmless(name))
                unknown.Add(name);
        }
        if (unknown.Count > 0)
            log.Warn(log.FileName, $"these fields are not used: {Prose.Some(unknown)}");
    }

    private static string? Meaning(string name) => name switch
    {
        "A" or "l" or "u" => "extra linear constraints",
        "N" or "fparm" or "H" or "Cw" => "extra costs",
        "z0" or "zl" or "zu" => "extra variables",
        "user_constraints" or "userfcn" => "extra constraints or callbacks",
        "reserves" => "reserve requirements",
        "if" => "interface limits",
        "softlims" => "soft limits",
        "storage" => "storage units",
        "switch" => "switches",
        "pst" => "controlled phase shifters",
        "sssc" => "series compensators",
        "load_flex" => "flexible loads",
        "busdc" or "dcbus" or "branchdc" or "dcbranch" or "gendc" => "part of a DC grid",
        _ when name.EndsWith("_ne", StringComparison.Ordinal) || name.StartsWith("ne_", StringComparison.Ordinal) =>
            "candidates for expansion",
        _ => null,
    };

    /// <summary>Labels, and what MATPOWER adds to a solved case.</summary>
    private static bool IsHarmless(string name) =>
        name is "areas" or "dcpol" or "load_data" or "shunt_data" or "convdc" or "dcconv"
            or "f" or "success" or "et" or "iterations" or "order" or "raw" or "x" or "mu" or "var" or "lin" or "nle" or "nli" or "qdc"
        || name.EndsWith("_name", StringComparison.Ordinal);

    private static bool AnyInService(MatpowerTable converters)
    {
        int status = converters.ColumnOf("status");
        return Enumerable.Range(0, converters.RowCount).Any(row => status < 0 || converters[row, status] != 0);
    }
}
