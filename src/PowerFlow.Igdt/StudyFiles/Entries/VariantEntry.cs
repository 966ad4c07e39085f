using System.Text.Json.Serialization;
using PowerFlow.Hvdc;

namespace PowerFlow.Igdt.StudyFiles.Entries;

/// <summary>A design to compare: this study with some fields replaced, or another study.</summary>
internal sealed record VariantEntry : EquipmentEntry
{
    /// <summary>The design's name in the comparison.</summary>
    [JsonRequired]
    public string? Name { get; init; }

    /// <summary>The link of every farm that has one. What it leaves out comes from the farm's own link.</summary>
    public HvdcLink? Link { get; init; }

    /// <summary>The path of another study file, which is the design.</summary>
    public string? Study { get; init; }

    /// <summary>A whole study, which is the design. Without a case or a grid it has the outer study's.</summary>
    public StudyEntry? Inline { get; init; }
}
