namespace PowerFlow.Core.Formats.Cgmes.Cim;

/// <summary>What a model may ask of the machine.</summary>
internal sealed record CimLimits
{
    public long UnpackedBytes { get; init; } = 16L << 30;

    public int Entries { get; init; } = 20_000;

    /// <summary>Of archives in archives, and of folders in folders.</summary>
    public int Nesting { get; init; } = 4;

    /// <summary>CGMES packs to a twentieth or a thirtieth; what packs far tighter is no model.</summary>
    public int PackingRatio { get; init; } = 300;

    /// <summary>Of one tag, text or comment.</summary>
    public int TokenBytes { get; init; } = 1 << 20;

    /// <summary>For the objects, and for inner archives, which must be held whole.</summary>
    public long MemoryBytes { get; init; } = Math.Min(8L << 30, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 2);
}
