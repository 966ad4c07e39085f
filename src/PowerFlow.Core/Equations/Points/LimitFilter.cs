using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Equations;

/// <summary>Passes the limits whose multipliers exceed a size, which few do. The default passes every limit.</summary>
internal readonly struct LimitFilter(Solution solution, double least)
{
    private readonly double[]? rows = solution.RowMultipliers;
    private readonly double[]? bounds = solution.BoundMultipliers;

    /// <summary>Whether the buses' balances are wanted too, which all have a price but no bounds to rest on.</summary>
    public bool PassesBalances => rows is null;

    public bool PassesRow(int row) => rows is null || Math.Abs(rows[row]) > least;

    public bool PassesVariable(int variable) => bounds is null || Math.Abs(bounds[variable]) > least;

    public bool Passes(in Limit limit) => limit.Form == LimitForm.Bounds ? PassesVariable(limit.Index) : PassesRow(limit.Index);
}
