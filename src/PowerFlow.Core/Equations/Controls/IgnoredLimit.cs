using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Equations;

/// <summary>A limit of a device that a power flow does not enforce, kept so that its result can say whether it holds.</summary>
internal readonly record struct IgnoredLimit(Label Label, double Lower, Expr Body, double Upper, string? Device);
