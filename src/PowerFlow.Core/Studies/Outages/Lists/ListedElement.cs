using System.Globalization;

namespace PowerFlow.Core.Studies.Outages;

/// <summary>An element as an outage list names it, before it is looked up in a network.</summary>
/// <param name="Place">Where it stands, for messages.</param>
/// <param name="Kind">Such as "branch" or "converter"; null if the list does not say.</param>
/// <param name="Label">Its name, id or row; or, beside buses, the id of its circuit or unit. Null if there is none.</param>
/// <param name="Buses">The numbers of its buses, if it is named by them.</param>
internal sealed record ListedElement(string Place, string? Kind, string? Label, params int[] Buses)
{
    /// <summary>The name of the outage that it is part of, if that has one.</summary>
    public string? Outage { get; init; }

    public static int? Number(string? text) =>
        int.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out int number) ? number : null;

    /// <summary>The kind that one of the usual words stands for; null if it is none.</summary>
    public static string? KindOf(string word) => Plain(word) switch
    {
        "branch" or "line" or "acline" or "aclinesegment" or "cable" or "transformer" or "trafo" or "powertransformer" => "branch",
        "generator" or "gen" or "unit" or "machine" or "synchronousmachine" => "generator",
        "device" or "farm" or "windfarm" or "storage" => "device",
        "bus" or "busbar" => "bus",
        ("converter" or "dcline" or "transfer" or "pool" or "load" or "shunt") and var kind => kind,
        _ => null,
    };

    /// <summary>A word or heading in small letters, without blanks and marks.</summary>
    public static string Plain(string text) => string.Concat(text.Where(char.IsLetterOrDigit)).ToLowerInvariant();
}
