namespace PowerFlow.Core.Modeling;

/// <summary>
/// One step of a flattened expression. An operation names its operands by their earlier positions; a variable, parameter or weight
/// keeps its number in <see cref="Left"/>; a constant keeps its <see cref="Value"/>.
/// </summary>
internal readonly record struct Node(Op Op, int Left, int Right = 0, double Value = 0);
