using PowerFlow.Core.Modeling;
using PowerFlow.Core.Studies.Opf;
using PowerFlow.Core.Studies.Security;

namespace PowerFlow.Core.Studies.Sessions;

/// <summary>What a result hands on to a later solve. It holds no model, so that results stay small.</summary>
/// <param name="Start">Its solution.</param>
/// <param name="Patterns">The patterns of its equations.</param>
/// <param name="Outages">What it found out about its outages, if it had any.</param>
internal sealed record Precedent(WarmStart Start, PatternLibrary Patterns, OutageFindings? Outages);
