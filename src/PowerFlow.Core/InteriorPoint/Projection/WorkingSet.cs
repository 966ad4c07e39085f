using System.Runtime.CompilerServices;
using PowerFlow.Core.Sparse.Symmetric;

namespace PowerFlow.Core.InteriorPoint.Projection;

/// <summary>
/// The limits that a projection has run into, each a linear inequality <c>a' z ≤ t</c> on its step. They are imposed through their
/// multipliers, on <c>S = A inv(K) A'</c>, which is small and comes from probes of the factors. Each may yield a little, so that
/// limits which contradict each other still give a step.
/// </summary>
internal sealed class WorkingSet(BarrierMetric metric, Compensation compensation, ProbedSolve solve)
{
    public const int Capacity = 112;
    public const int MostCompensated = 48;

    // How far a limit yields for each unit of its multiplier, and how far inside it a step aims.
    private const double Softness = 1e-8;
    private const double Margin = 1e-4;

    private readonly NonnegativeQuadratic dual = new(Capacity);
    private readonly List<Member> members = [];
    private readonly Dictionary<(int Index, bool IsRow, int Side), int> places = [];
    private readonly List<double> slopes = [];

    // For each member, its couplings with the compensation's probes, and those times T.
    private readonly double[] couplings = new double[Capacity * MostCompensated], transferred = new double[Capacity * MostCompensated];
    private readonly double[] scratch = new double[Capacity + MostCompensated], pushes = new double[MostCompensated];

    public int Count => members.Count;

    public void Clear()
    {
        members.Clear();
        places.Clear();
        slopes.Clear();
        dual.Clear();
    }

    public bool Contains(int index, bool isRow, int side) => places.ContainsKey((index, isRow, side));

    /// <summary>
    /// Adds the upper (side 1) or lower (-1) limit of a variable, or of an eliminated row as the evaluator has last differentiated it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(int index, bool isRow, int side)
    {
        var (model, pattern, first, place) = (metric.Model, metric.Evaluator.JacobianPattern, compensation.Count, members.Count);
        ReadOnlySpan<int> variables = isRow ? pattern.Row(index) : [index];
        Span<double> weights = stackalloc double[variables.Length];
        for (int k = 0; k < weights.Length; k++)
            weights[k] = side * (isRow ? metric.Evaluator.Jacobian[pattern.Start[index] + k] : 1);
        var (lower, upper) = isRow ? (model.RowLower[index], model.RowUpper[index]) : (model.Lower[index], model.Upper[index]);
        members.Add(new(index, isRow, side, side * (side > 0 ? upper : lower) - Math.Min(Margin, (upper - lower) / 4), slopes.Count));
        places.Add((index, isRow, side), place);
        slopes.AddRange(weights);

        solve.Set(first + place, variables, weights, scratch);
        scratch.AsSpan(0, first).CopyTo(Of(couplings, place));
        compensation.Transfer(scratch, Of(transferred, place));
        Span<double> row = scratch.AsSpan(first, place + 1);
        for (int other = 0; other <= place; other++)
            row[other] -= Dense.Dot(Of(transferred, place), Of(couplings, other));
        row[place] += Softness;
        dual.Add(row);
    }

    /// <summary>
    /// Pushes on a solve that has begun, so that it ends with the step of the compensated matrix that keeps these limits.
    /// </summary>
    /// <param name="point">The last point, at which the evaluator has the rows' values.</param>
    /// <returns>False if no multipliers were found.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Impose(double[] point)
    {
        int first = compensation.Count;
        Span<double> probed = stackalloc double[first];
        for (int k = 0; k < first; k++)
            probed[k] = solve.Read(k);
        for (int k = 0; k < Count; k++)
            scratch[k] = solve.Read(first + k) - Dense.Dot(probed, Of(transferred, k)) + Offset(members[k], point) - members[k].Aim;
        if (!dual.Solve(scratch, Margin / 100))
            return false;

        compensation.Transfer(probed, pushes);
        for (int k = 0; k < Count; k++)
        {
            double multiplier = dual.Solution[k];
            if (multiplier == 0)
                continue;
            solve.Push(first + k, -multiplier);
            Span<double> own = Of(transferred, k);
            for (int j = 0; j < first; j++)
                pushes[j] -= multiplier * own[j];
        }

        for (int k = 0; k < first; k++)
            solve.Push(k, -pushes[k]);
        return true;
    }

    /// <summary>What a member's straight line through the last point reads at the centre.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Offset(Member member, double[] point)
    {
        if (!member.IsRow)
            return member.Side * metric.Centre[member.Index];
        double offset = member.Side * metric.Evaluator.Values[member.Index];
        var variables = metric.Evaluator.JacobianPattern.Row(member.Index);
        for (int k = 0; k < variables.Length; k++)
            offset -= slopes[member.FirstSlope + k] * (point[variables[k]] - metric.Centre[variables[k]]);
        return offset;
    }

    private Span<double> Of(double[] table, int member) => table.AsSpan(member * MostCompensated, compensation.Count);

    private readonly record struct Member(int Index, bool IsRow, int Side, double Aim, int FirstSlope);
}
