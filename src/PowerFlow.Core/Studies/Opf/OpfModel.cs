using System.Collections.Immutable;

namespace PowerFlow.Core.Modeling;

/// <summary>An optimal power flow's model while it is being built, as couplings and extensions see it.</summary>
public sealed class OpfModel
{
    internal OpfModel(Model model, ImmutableArray<OperatingPoint> periods, Expr totalCost) =>
        (Model, Periods, TotalCost) = (model, periods, totalCost);

    /// <summary>The variables and constraints so far.</summary>
    public Model Model { get; }

    /// <summary>The intact operating point of each period.</summary>
    public ImmutableArray<OperatingPoint> Periods { get; }

    /// <summary>Each period's cost per hour times its hours, summed.</summary>
    public Expr TotalCost { get; }
}
