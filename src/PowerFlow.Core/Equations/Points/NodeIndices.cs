namespace PowerFlow.Core.Equations;

/// <summary>
/// A node's variables and its balance rows, which read "withdrawn minus supplied = 0". A linear point has -1 for Vm and Q.
/// </summary>
internal readonly record struct NodeIndices(int Va, int Vm, int P, int Q);
