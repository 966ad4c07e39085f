using PowerFlow.Core.Formats.Cgmes.Cim;

namespace PowerFlow.Core.Formats.Cgmes;

/// <summary>A bus while its equipment is being read.</summary>
internal sealed class BusDraft(int id, double baseKv)
{
    public int Id => id;

    public double BaseKv => baseKv;

    /// <summary>The nodes that it stands for; none for a star point or the open end of a branch.</summary>
    public CimObject[] Nodes { get; init; } = [];

    public string? Name { get; init; }

    public bool IsStarPoint { get; init; }

    public CimObject? Level { get; init; }

    /// <summary>The equipment file of the first thing that is on it, which tells its area.</summary>
    public required CimFile File { get; init; }

    /// <summary>The solved voltage, if SV has one that is not zero.</summary>
    public (double VmPu, double VaDeg)? Solved { get; init; }

    public double VmPu => Solved?.VmPu ?? 1;

    public BusType Type { get; set; }

    public List<Load> Loads { get; } = [];

    public List<Shunt> Shunts { get; } = [];
}
