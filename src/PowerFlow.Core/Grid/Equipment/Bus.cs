using System.Collections.Immutable;
using PowerFlow.Core.Grid;

namespace PowerFlow.Core;

/// <summary>An AC bus with its loads and shunts.</summary>
/// <remarks>At V p.u. the load draws <c>LoadMw + CurrentLoadMw V + ImpedanceLoadMw V^2</c>, and likewise in Mvar.</remarks>
public sealed partial record Bus
{
    private readonly ValueList<string> sourceIds;

    /// <summary>The bus number: positive and unique in its network.</summary>
    public required int Id { get; init; }

    /// <summary>The name, if it has one.</summary>
    public string? Name { get; init; }

    /// <summary>The ids, in the file that it came from, of the nodes that it stands for.</summary>
    public ImmutableArray<string> SourceIds { get => sourceIds.Items; init => sourceIds = new(value); }

    /// <summary>The part it plays in a power flow.</summary>
    public BusType Type { get; init; }

    /// <summary>The stored voltage magnitude, in p.u.</summary>
    public double VmPu { get; init; } = 1;

    /// <summary>The stored voltage angle, in degrees. A reference bus keeps it.</summary>
    public double VaDeg { get; init; }

    /// <summary>The lowest allowed voltage, in p.u.</summary>
    public double VMinPu { get; init; } = 0.9;

    /// <summary>The highest allowed voltage, in p.u.</summary>
    public double VMaxPu { get; init; } = 1.1;

    /// <summary>The nominal line-to-line voltage in kV, or 0 if it is unknown.</summary>
    public double BaseKv { get; init; }

    /// <summary>The number of its area, which need not be among <see cref="Network.Areas"/>.</summary>
    public int Area { get; init; } = 1;

    /// <summary>The zone number: a label only.</summary>
    public int Zone { get; init; } = 1;

    /// <summary>Where it is, if that is known.</summary>
    public Coordinates? Location { get; init; }

    /// <summary>Whether this is the inner node of a three-winding transformer, which a reader added and numbered.</summary>
    public bool IsStarPoint { get; init; }

    /// <summary>Whether the bus is in service, that is, not <see cref="BusType.Isolated"/>.</summary>
    public bool InService => Type != BusType.Isolated;

    /// <summary>Whether all but the constant-power load is the same. A copy with the other's load would be garbage.</summary>
    internal bool EqualsButForLoad(Bus other) =>
        (Id, Name, Type, BaseKv, Area, Zone, IsStarPoint)
            == (other.Id, other.Name, other.Type, other.BaseKv, other.Area, other.Zone, other.IsStarPoint)
        && (CurrentLoadMw, CurrentLoadMvar, ImpedanceLoadMw, ImpedanceLoadMvar, ShuntMw, ShuntMvar)
            == (other.CurrentLoadMw, other.CurrentLoadMvar, other.ImpedanceLoadMw, other.ImpedanceLoadMvar, other.ShuntMw, other.ShuntMvar)
        && (VmPu, VaDeg, VMinPu, VMaxPu) == (other.VmPu, other.VaDeg, other.VMinPu, other.VMaxPu)
        && Location == other.Location && sourceIds.Equals(other.sourceIds) && shunts.Equals(other.shunts)
        && !HasExponentialLoad && !other.HasExponentialLoad;
}
