using PowerFlow.Core.Modeling;

namespace PowerFlow.Hvdc.Wind;

/// <summary>The limit <c>(Share p)^2 + (q - Centre)^2 &lt;= RadiusSquared</c>, in p.u. on the machine's rating.</summary>
internal sealed record DfigEllipse(string Name, double Share, Expr Centre, Expr RadiusSquared);

/// <summary>A DFIG's capability at the square of a terminal voltage: a variable in a study, a number in a chart.</summary>
internal sealed class DfigLimits
{
    public const string Stability = "steady-state stability";

    public DfigLimits(Dfig dfig, Expr squared)
    {
        // The stator carries this share of the output; the rotor's converter carries the rest, at unity power factor.
        double statorShare = 1 / (1 - dfig.Slip);
        LeastQ = -squared / dfig.StatorReactancePu;
        Ellipses =
        [
            new("stator current", statorShare, 0, squared * Expr.Square(dfig.StatorCurrentMaxPu)),
            new("rotor current", statorShare, LeastQ,
                squared * Expr.Square(dfig.RotorCurrentMaxPu * dfig.MagnetizingReactancePu / dfig.StatorReactancePu)),
            new("total capability", 1, 0, 1),
        ];
    }

    /// <summary>The stability limit: the machine cannot absorb more than its own magnetisation.</summary>
    public Expr LeastQ { get; }

    public IReadOnlyList<DfigEllipse> Ellipses { get; }
}
