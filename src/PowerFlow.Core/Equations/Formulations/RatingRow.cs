using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Equations;

/// <summary>How to read and report one row of a branch's rating.</summary>
internal readonly record struct RatingRow(LimitForm Form, string Quantity, Unit Unit);
