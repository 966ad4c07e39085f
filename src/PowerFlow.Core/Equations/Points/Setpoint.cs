using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Equations;

/// <summary>A quantity that an operator or a controller sets.</summary>
/// <param name="Label">Whose and what it is. Its form and index mean nothing.</param>
/// <param name="Value">The quantity in its point.</param>
/// <param name="IsKept">Whether it stays as it was in this point, if nobody acts.</param>
internal readonly record struct Setpoint(Limit Label, Expr Value, bool IsKept = true);
