using PowerFlow.Igdt.Explanations;

namespace PowerFlow.Igdt;

public sealed partial class InfoGapResult
{
    /// <summary>What would change the radius. Null where there is no radius, or the forecast itself is the answer.</summary>
    public RadiusExplanation? Explanation => field ??= Explainer.Of(BaseCase, Finding);
}
