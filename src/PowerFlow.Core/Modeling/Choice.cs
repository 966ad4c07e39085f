namespace PowerFlow.Core.Modeling;

/// <summary>A decision between alternatives, each of which confines the same variables to bounds of its own. Immutable.</summary>
/// <param name="variables">The variables' indices.</param>
/// <param name="alternatives">The bounds of each variable under each alternative. Neighbours in the list should be alike.</param>
/// <param name="round">The alternative that suits a point which meets none, if that is not simply the nearest.</param>
internal sealed class Choice(int[] variables, (double Lower, double Upper)[][] alternatives, Func<Solution, int>? round = null)
{
    /// <summary>How far outside an alternative's bounds a point may lie, as for any limit.</summary>
    public const double Tolerance = Feasibility.Tolerance;

    public int[] Variables => variables;

    /// <summary>Whether these are the positions of equipment, whose setting is the first variable. A study rounds such a choice.</summary>
    public bool IsRounded { get; init; }

    public OpenAlternatives All => new(0, alternatives.Length - 1);

    /// <summary>The bounds of the k-th variable that admit all of some alternatives.</summary>
    public (double Lower, double Upper) Hull(int k, OpenAlternatives open)
    {
        var (lower, upper) = alternatives[open.First][k];
        for (int next = open.First + 1; next <= open.Last; next++)
            (lower, upper) = (Math.Min(lower, alternatives[next][k].Lower), Math.Max(upper, alternatives[next][k].Upper));
        return (lower, upper);
    }

    /// <summary>How far a point is from the nearest of some alternatives.</summary>
    public double Violation(Solution point, OpenAlternatives open) => Distance(point, Nearest(point, open));

    public bool HoldsAt(Solution point) => Violation(point, All) <= Tolerance;

    /// <summary>The one alternative to try first.</summary>
    public OpenAlternatives Round(Solution point, OpenAlternatives open) =>
        round is null ? Nearest(point, open) : OpenAlternatives.Only(Math.Clamp(round(point), open.First, open.Last));

    /// <summary>Parts two or more alternatives where both sides shut the point out most firmly. The nearer side comes first.</summary>
    public OpenAlternatives[] Split(Solution point, OpenAlternatives open) =>
    [
        .. Enumerable.Range(open.First, open.Last - open.First)
            .Select(last => new[] { open with { Last = last }, open with { First = last + 1 } })
            .MaxBy(sides => sides.Min(side => Distance(point, side)))!.OrderBy(side => Distance(point, side)),
    ];

    private OpenAlternatives Nearest(Solution point, OpenAlternatives open) =>
        Enumerable.Range(open.First, open.Last - open.First + 1).Select(OpenAlternatives.Only).MinBy(one => Distance(point, one));

    private double Distance(Solution point, OpenAlternatives open)
    {
        double distance = 0;
        for (int k = 0; k < variables.Length; k++)
        {
            var ((lower, upper), value) = (Hull(k, open), point.Values[variables[k]]);
            distance = Math.Max(distance, Math.Max(lower - value, value - upper));
        }
        return distance;
    }
}

/// <summary>A run of a <see cref="Choice"/>'s alternatives, both ends included.</summary>
internal readonly record struct OpenAlternatives(int First, int Last)
{
    public bool IsDecided => First == Last;

    public static OpenAlternatives Only(int alternative) => new(alternative, alternative);
}
