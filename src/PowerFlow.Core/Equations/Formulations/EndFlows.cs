namespace PowerFlow.Core.Equations;

/// <summary>The power into each end of a branch, in p.u.</summary>
internal readonly record struct EndFlows<T>(T PFrom, T QFrom, T PTo, T QTo);
