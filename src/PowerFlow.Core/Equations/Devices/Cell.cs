namespace PowerFlow.Core.Equations;

internal enum CellKind : byte { Empty, Number, Text, Flag, Words }

/// <summary>One value of a <see cref="ResultTable"/>, unboxed. A flag is held as 0 or 1.</summary>
internal readonly record struct Cell(CellKind Kind, double Number, string? Text = null);
