namespace PowerFlow.Core.Modeling;

/// <summary>Where an evaluator adds the terms of a Jacobian.</summary>
/// <param name="Slots">Places in the matrix's values.</param>
/// <param name="Runs">One for each of <see cref="ModelEvaluator.JacobianRuns"/>.</param>
internal sealed record JacobianSlots(int[] Slots, SlotRun[] Runs);

/// <summary>
/// Term k of a run goes to <c>Slots[First + k] + Offset</c>. Runs that fall side by side in a matrix can thus share their slots, and four
/// such of one pattern are a quad, which is added a vector at a time.
/// </summary>
/// <param name="First">Where its slots begin.</param>
/// <param name="Offset">What is added to each.</param>
/// <param name="Quad">The number of its quad within the pattern, or -1.</param>
internal readonly record struct SlotRun(int First, int Offset = 0, int Quad = -1)
{
    public const int QuadSize = 4;

    /// <summary>Enough for a branch. Further ones are added term by term.</summary>
    public const int MostQuads = 4;

    /// <summary>Finds the quads among the runs of one pattern.</summary>
    public static void MarkQuads(Span<SlotRun> runs)
    {
        Span<int> members = stackalloc int[QuadSize];
        for (int k = 0, quads = 0; k < runs.Length && quads < MostQuads; k++)
        {
            for (int offset = 0; offset < QuadSize; offset++)
                members[offset] = runs.IndexOf(new SlotRun(runs[k].First, offset));
            if (members.Contains(-1))
                continue;
            foreach (int member in members)
                runs[member] = runs[member] with { Quad = quads };
            quads++;
        }
    }
}
