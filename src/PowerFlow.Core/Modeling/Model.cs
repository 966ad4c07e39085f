using System.Runtime.CompilerServices;
using PowerFlow.Core.Memory;

namespace PowerFlow.Core.Modeling;

/// <summary>
/// A smooth optimisation problem under construction: bounded variables, constraints and an objective. Keep variables and
/// constraints near order one (per unit, radians); the objective may have any scale. Not thread-safe.
/// </summary>
public sealed partial class Model
{
    private const double DefaultViolationCost = 1000;
    private readonly object identity = new();
    private readonly PatternLibrary library;
    private readonly List<IEnumerable<(int Row, double PerUnit)>> violationCosts = [];

    /// <param name="lease">Lends the largest tables, to a model that is not used after the lease has ended.</param>
    /// <param name="library">The patterns of an earlier model. They save time, and change no result.</param>
    internal Model(ArrayLease? lease = null, PatternLibrary? library = null)
    {
        (Lease, this.library) = (lease, library ?? PatternLibrary.Empty);
        (Lower, Upper, Start, VariableGroup) = (new(lease), new(lease), new(lease), new(lease));
        (RowLower, RowUpper, RowGroup) = (new(lease), new(lease), new(lease));
        Rows = new TermSet(identity, lease, this.library);
        Objective = new TermSet(identity, lease: null, this.library);
        Objective.AddRow();
    }

    internal ArrayLease? Lease { get; }

    internal int VariableCount => Start.Count;

    internal int RowCount => RowLower.Count;

    internal LeasedList<double> Lower { get; }

    internal LeasedList<double> Upper { get; }

    internal LeasedList<double> Start { get; }

    internal LeasedList<double> RowLower { get; }

    internal LeasedList<double> RowUpper { get; }

    internal TermSet Rows { get; }

    /// <summary>A set of one row.</summary>
    internal TermSet Objective { get; }

    /// <summary>For each variable, the group that <see cref="AddGroups"/> put it in, or -1.</summary>
    internal LeasedList<int> VariableGroup { get; }

    /// <summary>For each row, the group that <see cref="AddGroups"/> put it in, or -1.</summary>
    internal LeasedList<int> RowGroup { get; }

    internal int GroupCount { get; private set; }

    /// <summary>Adds an unknown. Equal bounds fix it.</summary>
    /// <param name="lower">The least value, or negative infinity.</param>
    /// <param name="upper">The greatest value, or positive infinity.</param>
    /// <param name="start">A finite first guess; the solver moves it inside the bounds.</param>
    public Variable AddVariable(double lower, double upper, double start) => VariableAt(AddColumn(lower, upper, start));

    /// <summary>Requires <paramref name="left"/> to equal <paramref name="right"/>.</summary>
    public Constraint AddEquation(Expr left, Expr right)
    {
        ArgumentNullException.ThrowIfNull(right);
        var row = AddConstraint(0, left, 0);
        Rows.Add(row.Index, right, -1);
        return row;
    }

    /// <summary>Requires <paramref name="body"/> to lie between two bounds, either of which may be infinite.</summary>
    public Constraint AddConstraint(double lower, Expr body, double upper)
    {
        ArgumentNullException.ThrowIfNull(body);
        var row = new Constraint(AddRow(lower, upper));
        Rows.Add(row.Index, body, 1);
        return row;
    }

    /// <summary>Adds a term to a constraint's body, or to the left side of an equation.</summary>
    public void AddTerm(Constraint row, Expr term)
    {
        ArgumentNullException.ThrowIfNull(term);
        Rows.Add(row.Index, term, 1);
    }

    /// <summary>Sets the objective, replacing any earlier one.</summary>
    public void Minimize(Expr objective)
    {
        ArgumentNullException.ThrowIfNull(objective);
        Objective.Rewind();
        Objective.Add(Objective.AddRow(), objective, 1);
    }

    /// <summary>Changes a variable's bounds.</summary>
    public void SetBounds(Variable variable, double lower, double upper)
    {
        ArgumentNullException.ThrowIfNull(variable);
        SetBounds(Rows.IndexOf(variable), lower, upper);
    }

    /// <summary>Changes a variable's first guess, which serves where the solution that a solve starts from has no value for it.</summary>
    public void SetStart(Variable variable, double start)
    {
        ArgumentNullException.ThrowIfNull(variable);
        SetStart(Rows.IndexOf(variable), start);
    }

    /// <summary>Changes the bounds on a constraint's body; for an equation, on its left side minus its right.</summary>
    public void SetBounds(Constraint row, double lower, double upper)
    {
        CheckBounds(lower, upper);
        (RowLower[row.Index], RowUpper[row.Index]) = (lower, upper);
    }

    /// <summary>Makes room for this many more variables, rows and terms, which saves a large model the garbage of growing.</summary>
    internal void Reserve(int variables, int rows, int linearTerms)
    {
        foreach (var list in (ReadOnlySpan<LeasedList<double>>)[Lower, Upper, Start])
            list.Reserve(variables);
        foreach (var list in (ReadOnlySpan<LeasedList<double>>)[RowLower, RowUpper, Rows.Constants])
            list.Reserve(rows);
        VariableGroup.Reserve(variables);
        RowGroup.Reserve(rows);
        Rows.LinearRows.Reserve(linearTerms);
        Rows.LinearVariables.Reserve(linearTerms);
        Rows.LinearCoefficients.Reserve(linearTerms);
    }

    /// <summary>Makes room for this many more instances of a pattern.</summary>
    internal void Reserve(Pattern pattern, int instances)
    {
        if (instances > 0)
            Rows.InstancesOf(pattern).Reserve(instances);
    }

    /// <summary>The patterns so far, for a later model.</summary>
    internal PatternLibrary CollectPatterns() => library.For(Rows.Shapes.Concat(Objective.Shapes));

    internal Variable VariableAt(int index) => new(identity, index);

    /// <summary>Adds a variable and returns its index.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal int AddColumn(double lower, double upper, double start)
    {
        CheckBounds(lower, upper);
        Start.Add(Checked(start));
        Lower.Add(lower);
        Upper.Add(upper);
        VariableGroup.Add(-1);
        return VariableCount - 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void SetBounds(int variable, double lower, double upper)
    {
        CheckBounds(lower, upper);
        (Lower[variable], Upper[variable]) = (lower, upper);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void SetStart(int variable, double start) => Start[variable] = Checked(start);

    /// <summary>Adds a row with an empty body and returns its index.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal int AddRow(double lower, double upper)
    {
        CheckBounds(lower, upper);
        RowLower.Add(lower);
        RowUpper.Add(upper);
        RowGroup.Add(-1);
        return Rows.AddRow();
    }

    /// <summary>Adds each output of a pattern to its row. The variables must be distinct.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void AddInstance(Pattern pattern, ReadOnlySpan<int> variables, ReadOnlySpan<double> parameters, ReadOnlySpan<int> rows) =>
        Rows.InstancesOf(pattern).Add(variables, parameters, rows);

    internal void AddLinear(int row, int variable, double coefficient) => Rows.AddLinear(row, variable, coefficient);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void AddConstant(int row, double value) => Rows.AddConstant(row, value);

    /// <summary>
    /// Adds groups of one or two free variables and as many equations with an empty body, which determine them. The solver pivots on each
    /// group as one block. Returns the first variable and the first row.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal (int Variable, int Row) AddGroups(int count, int size)
    {
        var (first, length) = ((VariableCount, RowCount), count * size);
        Lower.Extend(length).Fill(double.NegativeInfinity);
        Upper.Extend(length).Fill(double.PositiveInfinity);
        foreach (var list in (ReadOnlySpan<LeasedList<double>>)[Start, RowLower, RowUpper, Rows.Constants])
            list.Extend(length).Clear();
        var groups = VariableGroup.Extend(length);
        for (int k = 0, group = GroupCount; k < length; k += size)
            groups[k] = groups[k + size - 1] = group++;
        groups.CopyTo(RowGroup.Extend(length));
        GroupCount += count;
        return first;
    }

    /// <summary>Sets what a unit of violation of some rows costs in the least-violation problem. Only that problem reads them.</summary>
    internal void SetViolationCosts(IEnumerable<(int Row, double PerUnit)> costs) => violationCosts.Add(costs);

    internal double[] ViolationCosts()
    {
        double[] costs = [.. Enumerable.Repeat(DefaultViolationCost, RowCount)];
        foreach (var (row, perUnit) in violationCosts.SelectMany(some => some))
            costs[row] = perUnit;
        return costs;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void CheckBounds(double lower, double upper)
    {
        if (!(lower <= upper && lower < double.PositiveInfinity && upper > double.NegativeInfinity))
            throw NoValueBetween(lower, upper);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Checked(double start) => double.IsFinite(start) ? start : throw NotFinite(start);

    private static ArgumentOutOfRangeException NotFinite(double start) => new(nameof(start), start, "A first guess must be finite.");

    private static ArgumentException NoValueBetween(double lower, double upper) =>
        new(FormattableString.Invariant($"No value lies between the bounds {lower} and {upper}."), nameof(lower));
}
