using PowerFlow.Core.Modeling;
using PowerFlow.Core.Studies.Opf;
using PowerFlow.Core.Studies.Search;
using PowerFlow.Core.Studies.Security;

namespace PowerFlow.Core.Studies.Sessions;

/// <summary>What a result hands on to a later solve. It holds no model, so that results stay small.</summary>
/// <param name="Start">Its solution.</param>
/// <param name="Patterns">The patterns of its equations.</param>
/// <param name="Outages">What it found out about its outages, if it had any.</param>
internal sealed record Precedent(WarmStart Start, PatternLibrary Patterns, OutageFindings? Outages)
{
    /// <summary>Where periods were solved apart, what each hands on. The rest is then the first one's.</summary>
    public Precedent[]? Parts { get; init; }

    /// <summary>This as a start for one model of all periods, such as an extension needs.</summary>
    public Precedent Joined()
    {
        if (Parts is not { } parts)
            return this;
        var (layout, solution) = ModelLayout.Join([.. parts.Select(part => (part.Start.Layout, part.Start.Solution))]);
        var basin = new Basin(
            [.. parts.SelectMany(part => part.Start.Basin.CheckedDispatch ?? [])], parts.Any(part => part.Start.Basin.IsMultimodal));
        var outages = Outages is null ? null : OutageFindings.Join([.. parts.Select(part => part.Outages!)]);
        return new(Start with { Layout = layout, Solution = solution, Basin = basin }, Patterns, outages);
    }
}
