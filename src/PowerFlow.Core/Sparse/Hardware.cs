namespace PowerFlow.Core.Sparse;

/// <summary>What the kernels assume of the processor.</summary>
internal static class Hardware
{
    /// <summary>In bytes.</summary>
    public const int CacheLine = 64;

    /// <summary>In doubles.</summary>
    public const int WidestVector = 8;

    /// <summary>The first address from this one on at which a cache line begins.</summary>
    public static unsafe double* Aligned(double* address) => (double*)(((nint)address + CacheLine - 1) & -CacheLine);
}
