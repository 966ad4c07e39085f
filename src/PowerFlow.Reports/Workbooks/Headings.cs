using System.Text.Json;
using PowerFlow.Common;

namespace PowerFlow.Reports.Workbooks;

/// <summary>Turns the names of JSON and CSV, which end in their unit, into headings: "pFromMw" becomes "P from (MW)".</summary>
internal static class Headings
{
    // The longer ending first.
    private static readonly (string Ending, string Unit)[] Units =
    [
        ("-per-mwh", "$/MWh"), ("-per-mvarh", "$/Mvarh"), ("-per-hour", "$/h"), ("-mw", "MW"), ("-mvar", "Mvar"), ("-mva", "MVA"),
        ("-mwh", "MWh"), ("-pu", "p.u."), ("-deg", "deg"), ("-kv", "kV"), ("-ka", "kA"), ("-percent", "%"), ("-seconds", "s"),
    ];

    /// <param name="column">Its name in camel case.</param>
    /// <param name="costUnit">That of the study's cost: per hour, or over the horizon.</param>
    public static string OfColumn(string column, string costUnit) => column switch
    {
        "vmPu" => "Voltage (p.u.)",
        "vaDeg" => "Angle (deg)",
        "minVmPu" => "Lowest voltage (p.u.)",
        "maxVmPu" => "Highest voltage (p.u.)",
        "vPu" => "Voltage (p.u.)",
        "vKv" => "Voltage (kV)",
        _ when column.EndsWith("Kv", StringComparison.Ordinal) => $"{OfTable(column[..^2])} voltage (kV)",
        "solveSeconds" => "Time of the solve (s)",
        "index" => "Row",
        "hours" => "Length (h)",
        "objective" => $"Cost ({costUnit})",
        "baseObjective" => $"Base cost ({costUnit})",
        "targetObjective" => $"Target cost ({costUnit})",
        "lowerBound" => $"Lower bound ({costUnit})",
        "baseLowerBound" => $"Lower bound of the base cost ({costUnit})",
        "roundingCost" => $"Cost of rounding ({costUnit})",
        "shadowPrice" => "Shadow price ($/h per unit)",
        "valuePerMw" => $"Value ({costUnit} per MW)",
        "radiusPerMw" => "Radius (per MW)",
        "tolerance" => "Tolerance (fraction of base cost)",
        "radius" => "Radius (fraction of forecast)",
        "otherRadius" => "Other radius (fraction of forecast)",
        "radiusBound" => "Radius bound (fraction of forecast)",
        _ => WithUnit(JsonNamingPolicy.KebabCaseLower.ConvertName(column)),
    };

    public static string OfTable(string table) => Words(JsonNamingPolicy.KebabCaseLower.ConvertName(table));

    private static string WithUnit(string name) =>
        Array.Find(Units, entry => name.EndsWith(entry.Ending, StringComparison.Ordinal)) is ({ } ending, var unit)
            ? $"{Words(name[..^ending.Length])} ({unit})"
            : Words(name);

    private static string Words(string name) => Prose.Capitalized(
        string.Join(' ', name.Split('-').Select(word => word is "ac" or "dc" or "p" or "q" or "v" ? word.ToUpperInvariant() : word)));
}
