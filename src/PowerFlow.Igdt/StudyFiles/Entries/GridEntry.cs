using System.Collections.Immutable;
using PowerFlow.Core;

namespace PowerFlow.Igdt.StudyFiles.Entries;

/// <summary>An AC grid, element by element.</summary>
internal sealed record GridEntry
{
    /// <summary>The base of per-unit values, in MVA.</summary>
    public double BaseMva { get; init; } = 100;

    /// <summary>Whether a power flow keeps reactive limits unless it is told otherwise.</summary>
    public bool EnforcesReactiveLimits { get; init; }

    /// <summary>The buses.</summary>
    public required ImmutableArray<Bus> Buses { get; init; }

    /// <summary>The generators, row by row.</summary>
    public ImmutableArray<Generator> Generators { get; init; } = [];

    /// <summary>The lines and transformers, row by row.</summary>
    public ImmutableArray<Branch> Branches { get; init; } = [];

    /// <summary>The controllable transfers, row by row.</summary>
    public ImmutableArray<Transfer> Transfers { get; init; } = [];

    /// <summary>The areas that have a name or a scheduled interchange.</summary>
    public ImmutableArray<Area> Areas { get; init; } = [];

    /// <summary>The zones that have a name.</summary>
    public ImmutableArray<Zone> Zones { get; init; } = [];

    /// <summary>What the reader of the original case adjusted or could not model.</summary>
    public ImmutableArray<string> Warnings { get; init; } = [];

    public static GridEntry Of(Network network) => new()
    {
        BaseMva = network.BaseMva,
        EnforcesReactiveLimits = network.EnforcesReactiveLimits,
        Buses = network.Buses,
        Generators = network.Generators,
        Branches = network.Branches,
        Transfers = network.Transfers,
        Areas = network.Areas,
        Zones = network.Zones,
        Warnings = network.Warnings,
    };

    public bool IsSameAs(GridEntry other) =>
        BaseMva == other.BaseMva && EnforcesReactiveLimits == other.EnforcesReactiveLimits
        && Buses.SequenceEqual(other.Buses) && Generators.SequenceEqual(other.Generators)
        && Branches.SequenceEqual(other.Branches) && Transfers.SequenceEqual(other.Transfers) && Areas.SequenceEqual(other.Areas)
        && Zones.SequenceEqual(other.Zones) && Warnings.SequenceEqual(other.Warnings);

    public Network Build()
    {
        var builder = new NetworkBuilder { BaseMva = BaseMva, EnforcesReactiveLimits = EnforcesReactiveLimits };
        Fill(builder.Buses, Buses);
        Fill(builder.Generators, Generators);
        Fill(builder.Branches, Branches);
        Fill(builder.Transfers, Transfers);
        Fill(builder.Areas, Areas);
        Fill(builder.Zones, Zones);
        Fill(builder.Warnings, Warnings);
        return builder.Build();

        static void Fill<T>(IList<T> list, ImmutableArray<T> elements)
        {
            foreach (T element in elements)
                list.Add(element);
        }
    }
}
