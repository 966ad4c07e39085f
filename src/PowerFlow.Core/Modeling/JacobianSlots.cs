namespace PowerFlow.Core.Modeling;

/// <summary>
/// Where an evaluator adds the terms of a Jacobian: term k of run r goes to <c>Slots[Runs[r].First + k] + Runs[r].Offset</c>.
/// Runs that fall side by side in a matrix can thus share their slots.
/// </summary>
/// <param name="Slots">Places in the matrix's values.</param>
/// <param name="Runs">One for each of <see cref="ModelEvaluator.JacobianRuns"/>.</param>
internal sealed record JacobianSlots(int[] Slots, (int First, int Offset)[] Runs);
