namespace PowerFlow.Core.Modeling;

/// <summary>Which equations an <see cref="OperatingPoint"/> is made of.</summary>
public enum PointKind
{
    /// <summary>The AC equations, with every limit and cost.</summary>
    AcOptimization,

    /// <summary>The linear ("DC") equations, with limits and costs: voltages are 1 p.u. and reactive power is ignored.</summary>
    LinearOptimization,

    /// <summary>
    /// The AC equations, or the linear ones (see <see cref="OperatingPoint.Formulation"/>), at given set-points. Costs are ignored.
    /// Inequalities and bounds are only checked, except that equal bounds fix a variable.
    /// A device must add as many equations as free variables.
    /// </summary>
    LoadFlow,
}
