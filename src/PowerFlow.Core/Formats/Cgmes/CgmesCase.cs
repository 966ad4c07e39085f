using System.Collections.Immutable;

namespace PowerFlow.Core.Formats;

/// <summary>A CGMES model as an <see cref="ICaseExtension"/> sees it.</summary>
public sealed class CgmesCase : CaseSource
{
    internal CgmesCase(Network network, ReadLog log, ImmutableArray<CgmesDcCircuit> circuits) : base(network, log) => Untaken = circuits;

    internal ImmutableArray<CgmesDcCircuit> Untaken { get; private set; }

    /// <summary>The converters in service, circuit by circuit. Loading fails unless an extension takes them.</summary>
    public ImmutableArray<CgmesDcCircuit> TakeDcCircuits()
    {
        (var circuits, Untaken) = (Untaken, []);
        return circuits;
    }
}

/// <summary>One pole with its return path, as a single conductor. Its nodes are numbered through the whole model.</summary>
/// <param name="Converters">Its converters: one or more.</param>
/// <param name="Lines">Its conductors, each with its share of the resistance of the return path.</param>
public sealed record CgmesDcCircuit(ImmutableArray<CgmesConverter> Converters, ImmutableArray<CgmesDcLine> Lines);

/// <summary>A conductor of a <see cref="CgmesDcCircuit"/>.</summary>
/// <param name="Name">Its name.</param>
/// <param name="FromNode">The node at one end.</param>
/// <param name="ToNode">The node at the other.</param>
/// <param name="ResistanceOhm">The resistance there and back, in ohms.</param>
public sealed record CgmesDcLine(string Name, int FromNode, int ToNode, double ResistanceOhm);
