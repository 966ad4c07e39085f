namespace PowerFlow.Core.Formats.Cgmes.Cim;

/// <summary>What a file of a model holds. Files are read in this order, so that a later one overrides an earlier one.</summary>
internal enum CimProfile
{
    /// <summary>Diagrams, dynamics and whatever else no steady state needs.</summary>
    Other,
    Boundary,
    Equipment,
    Topology,
    Hypothesis,
    Solution,
    Geography,
}

/// <summary>One RDF/XML file of a model, with what its header says.</summary>
/// <param name="Name">Its path, through any archives, for messages.</param>
/// <param name="Open">Opens it from its start.</param>
internal sealed record CimFile(string Name, Func<Stream> Open)
{
    public CimProfile Profile { get; init; }

    /// <summary>The id of the model, which is the same in copies of the file.</summary>
    public string? ModelId { get; init; }

    /// <summary>Who made it: in practice, its area.</summary>
    public string Authority { get; init; } = "";

    public DateTimeOffset? ScenarioTime { get; init; }

    /// <summary>The profile that a header's URI names, in either version.</summary>
    public static CimProfile ProfileOf(string uri) =>
        uri.Contains("TopologyBoundary", StringComparison.OrdinalIgnoreCase) ? CimProfile.Boundary
        : uri.Contains("EquipmentBoundary", StringComparison.OrdinalIgnoreCase) ? CimProfile.Boundary
        : uri.Contains("EquipmentCore", StringComparison.OrdinalIgnoreCase) ? CimProfile.Equipment
        : uri.Contains("CoreEquipment", StringComparison.OrdinalIgnoreCase) ? CimProfile.Equipment
        : uri.Contains("/Topology", StringComparison.OrdinalIgnoreCase) ? CimProfile.Topology
        : uri.Contains("SteadyStateHypothesis", StringComparison.OrdinalIgnoreCase) ? CimProfile.Hypothesis
        : uri.Contains("StateVariables", StringComparison.OrdinalIgnoreCase) ? CimProfile.Solution
        : uri.Contains("GeographicalLocation", StringComparison.OrdinalIgnoreCase) ? CimProfile.Geography
        : CimProfile.Other;
}
