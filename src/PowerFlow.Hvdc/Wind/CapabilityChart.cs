using System.Collections.Immutable;
using PowerFlow.Core.Modeling;
using PowerFlow.Hvdc.Wind;

namespace PowerFlow.Hvdc;

/// <summary>The active and reactive outputs that a wind farm can reach at one terminal voltage, whatever the wind.</summary>
public sealed class CapabilityChart
{
    private const int Steps = 64;

    private readonly (double Min, double Max) reactiveRangeMvar;
    private readonly Ellipse[] ellipses = [];

    internal CapabilityChart(WindFarm farm, double vmPu)
    {
        reactiveRangeMvar = farm.ReactiveRangeMvar;
        if (farm.Dfig is { } dfig)
        {
            double rated = dfig.RatedMvaFor(farm.CapacityMw);
            var limits = new DfigLimits(dfig, vmPu * vmPu);
            double leastMvar = rated * Number(limits.LeastQ);
            reactiveRangeMvar.Min = Math.Max(reactiveRangeMvar.Min, leastMvar);
            ellipses = [.. limits.Ellipses.Select(
                e => new Ellipse(e.Name, e.Share, rated * Number(e.Centre), rated * Math.Sqrt(Number(e.RadiusSquared))))];
            Limits = [.. ellipses.Select(Curve), new CapabilityLimit(DfigLimits.Stability, [(0, leastMvar), (rated, leastMvar)])];
        }

        PMaxMw = GreatestOutput(ellipses.Select(e => e.RadiusMva / e.Share).Append(farm.CapacityMw).Min());
        var slices = Spaced(PMaxMw).Select(p => (P: p, Q: Slice(p))).Where(slice => slice.Q.Min <= slice.Q.Max).ToList();
        Outline =
            [.. slices.Select(slice => (slice.P, slice.Q.Max)), .. Enumerable.Reverse(slices).Select(slice => (slice.P, slice.Q.Min))];
    }

    /// <summary>The greatest active output that the capacity and the machine allow, in MW.</summary>
    public double PMaxMw { get; }

    /// <summary>The corners of a polygon around what all limits together allow, in MW and Mvar.</summary>
    /// <remarks>It is unbounded for a farm with neither a DFIG nor finite reactive limits.</remarks>
    public ImmutableArray<(double PMw, double QMvar)> Outline { get; }

    /// <summary>The curve of each limit of the DFIG; none if the farm has no DFIG data.</summary>
    public ImmutableArray<CapabilityLimit> Limits { get; } = [];

    private static IEnumerable<double> Spaced(double last) => Enumerable.Range(0, Steps + 1).Select(k => last * k / Steps);

    private static double Number(Expr constant) => constant.TryGetConstant(out double value) ? value : double.NaN;

    private static CapabilityLimit Curve(Ellipse e) =>
        new(e.Name, Spaced(Math.PI).Select(a => (e.RadiusMva * Math.Sin(a) / e.Share, e.CentreMvar + e.RadiusMva * Math.Cos(a))));

    private (double Min, double Max) Slice(double pMw)
    {
        var (min, max) = reactiveRangeMvar;
        foreach (var (_, share, centre, radius) in ellipses)
        {
            double reach = Math.Sqrt(Math.Max(0, radius * radius - share * pMw * share * pMw));
            (min, max) = (Math.Max(min, centre - reach), Math.Min(max, centre + reach));
        }
        return (min, max);
    }

    // Slices only narrow as the output grows, so bisection finds where they close.
    private double GreatestOutput(double ceilingMw)
    {
        double open = 0, closed = ceilingMw;
        for (double trial = ceilingMw; closed - open > 1e-12 * ceilingMw; trial = (open + closed) / 2)
        {
            var (min, max) = Slice(trial);
            (open, closed) = min <= max ? (trial, closed) : (open, trial);
        }
        return open;
    }

    private sealed record Ellipse(string Name, double Share, double CentreMvar, double RadiusMva);
}
