using System.Collections.Immutable;
using PowerFlow.Core;
using PowerFlow.Hvdc;
using PowerFlow.Igdt.Comparison;

namespace PowerFlow.Igdt;

/// <summary>One of the alternatives in a comparison: a study with a name. Immutable.</summary>
public sealed class Design
{
    /// <summary>Names a study, which brings its own network, periods, outages and uncertainty.</summary>
    public Design(string name, OptimalPowerFlow study)
    {
        ArgumentNullException.ThrowIfNull(name);
        ArgumentNullException.ThrowIfNull(study);
        (Name, Study) = (name, study);
    }

    /// <summary>Its name in tables and plots.</summary>
    public string Name { get; }

    /// <summary>Its least-cost study.</summary>
    public OptimalPowerFlow Study { get; }

    /// <summary>The designs "LCC" and "VSC": a study with every farm's own link of the one technology, and of the other.</summary>
    /// <remarks>
    /// A link that changes keeps its rating, cable and DC voltage range, and takes the defaults of its new technology for the rest.
    /// </remarks>
    /// <exception cref="InputException">No farm has a link.</exception>
    public static ImmutableArray<Design> LinkTechnologies(OptimalPowerFlow study)
    {
        ArgumentNullException.ThrowIfNull(study);
        return study.Network.WindFarms().Any(farm => farm.Link is not null)
            ? [With("LCC", LinkTechnology.AsLcc), With("VSC", LinkTechnology.AsVsc)]
            : throw new InputException(study.Network.Name, "no wind farm has a link of its own, so there are no technologies to compare");

        Design With(string name, Func<HvdcLink, HvdcLink> change) =>
            new(name, study.WithNetwork(study.Network.WithWindFarms(farm => farm.Link is { } link ? farm.Via(change(link)) : farm)));
    }
}
