namespace PowerFlow.Core.Modeling.Derivatives;

/// <summary>A straight-line program, whose last instruction is <see cref="Code.End"/>.</summary>
internal sealed record Tape(Instruction[] Instructions, int RegisterCount);
