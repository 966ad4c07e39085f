namespace PowerFlow.Hvdc;

/// <summary>A node of a DC grid.</summary>
public sealed record DcBus
{
    /// <summary>The bus number: unique in its DC grid, and separate from the AC bus numbers.</summary>
    public required int Id { get; init; }

    /// <summary>The nominal voltage of one pole, in kV.</summary>
    public required double BaseKv { get; init; }

    /// <summary>The lowest allowed voltage, in p.u.</summary>
    public double VMinPu { get; init; } = 0.9;

    /// <summary>The highest allowed voltage, in p.u.</summary>
    public double VMaxPu { get; init; } = 1.1;

    /// <summary>The stored voltage, in p.u., from which solves start.</summary>
    public double VPu { get; init; } = 1;

    /// <summary>The power withdrawn here, in MW.</summary>
    public double LoadMw { get; init; }
}
