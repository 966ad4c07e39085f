namespace PowerFlow.Igdt.Sampling;

/// <summary>Random numbers by address instead of in sequence, so that a draw can be asked for any of its values, at any time.</summary>
internal readonly struct StableRandom(int seed)
{
    /// <summary>A number that is uniform between -1 and 1.</summary>
    public double Signed(int draw, int input, int period) =>
        (Mix(Mix(Mix(Mix(0, seed), draw), input), period) >> 11) / (double)(1L << 52) - 1;

    // One step of SplitMix64.
    private static ulong Mix(ulong state, int value)
    {
        ulong bits = state + ((uint)value + 1UL) * 0x9E3779B97F4A7C15;
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
