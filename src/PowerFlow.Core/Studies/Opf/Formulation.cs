using PowerFlow.Core.Equations;
using PowerFlow.Core.Modeling;
using PowerFlow.Core.Studies.Diagnosis;

namespace PowerFlow.Core.Studies.Opf;

/// <summary>
/// A study as one model: an operating point per period joined by ramps, and any copies of them, each with its own ties.
/// A plain optimal power flow is the case of one period and no copy.
/// </summary>
internal sealed class Formulation
{
    private readonly OpfExtension? extension;
    private readonly OpfModel whole;
    private readonly int[] warningCounts;
    private readonly OpfProblem problem;

    /// <summary>Builds the study in an empty model.</summary>
    public Formulation(
        OpfProblem problem, OpfExtension? extension, IReadOnlyList<PointCopy> cases, StartingVoltages start, Model? empty = null)
        : this(problem, extension, cases, start, empty ?? new(), earlier: [])
    {
    }

    private Formulation(
        OpfProblem problem, OpfExtension? extension, IReadOnlyList<PointCopy> cases, StartingVoltages start, Model empty,
        OperatingPoint[] earlier)
    {
        Model = empty;
        (this.problem, this.extension, Cases, Voltages) = (problem, extension, cases, start);
        var points = new PointFactory(problem, Model, extension is null ? null : extension.Adjust);
        extension?.AddVariables(Model);
        Layout.EndBlock(ModelPart.ExtensionHead, Model);

        Periods = [.. problem.Periods.Select((_, period) => points.Add(period, start, earlier.ElementAtOrDefault(period)))];
        foreach (var (before, after) in Periods.Zip(Periods.Skip(1)))
            points.LimitRamps(before, after);
        OperatingPoint.Couple(Periods);

        var cost = Expr.Sum(Periods.Select(point => point.Hours * point.Cost));
        whole = new OpfModel(Model, [.. Periods], cost);
        Model.Minimize(cost);
        foreach (var addCoupling in problem.Couplings)
            addCoupling(whole);
        Layout.EndBlock(ModelPart.Periods, Model);

        extension?.Complete(whole);
        Layout.EndBlock(ModelPart.ExtensionTail, Model);

        foreach (var copy in cases)
        {
            Copies.Add(copy.AddTo(points, Periods[copy.Period], start));
            Layout.EndBlock(copy, Model);
        }

        foreach (var point in Points)
            ViolationCosts.Set(point);
        warningCounts = [.. Points.Select(point => point.Warnings.Count)];
        Patterns = Model.CollectPatterns();
    }

    public Model Model { get; }

    public PatternLibrary Patterns { get; }

    public ModelLayout Layout { get; } = new();

    /// <summary>The first guess of a cold start.</summary>
    public StartingVoltages Voltages { get; }

    public OperatingPoint[] Periods { get; }

    public IReadOnlyList<PointCopy> Cases { get; }

    /// <summary>The point of each of the <see cref="Cases"/>.</summary>
    public List<OperatingPoint> Copies { get; } = [];

    public IEnumerable<OperatingPoint> Points => Periods.Concat(Copies);

    /// <summary>The active power of every generator and pool in every period, in p.u.</summary>
    public double[] DispatchAt(Solution solution) =>
    [
        .. Periods.SelectMany(point => point.Outputs.Generators.Concat(point.Outputs.Pools))
            .Select(source => source.P.ValueAt(solution.Values)),
    ];

    /// <summary>Writes another study over this one, in the same model, after which this one must not be used.</summary>
    public Formulation Restate(OpfProblem next, OpfExtension? extension, IReadOnlyList<PointCopy> cases, StartingVoltages start)
    {
        // Code of the user's own may have changed anything in a point.
        bool isUntouched = this.extension is null && problem.Constraints.IsEmpty && problem.Couplings.IsEmpty && Copies.Count == 0
            && !problem.Network.Devices.Any(device => device is ICouplingDevice);
        Model.Rewind();
        return new(next, extension, cases, start, Model, isUntouched ? Periods : []);
    }

    /// <summary>Makes this what the constructor would build, if nothing differs but numbers that the extension can set.</summary>
    /// <exception cref="InvalidOperationException">The extension added a variable or a constraint.</exception>
    public bool TryUpdate(OpfProblem problem, OpfExtension? extension, IReadOnlyList<PointCopy> cases, StartingVoltages start)
    {
        if (!ReferenceEquals(extension, this.extension) || !ReferenceEquals(start, Voltages) || !cases.SequenceEqual(Cases)
            || problem != this.problem || extension is null || !TryUpdateBy(extension))
        {
            return false;
        }

        // The rest came from reading the last solution.
        foreach (var (point, count) in Points.Zip(warningCounts))
            point.Warnings.RemoveRange(count, point.Warnings.Count - count);
        return true;
    }

    private bool TryUpdateBy(OpfExtension extension)
    {
        var size = (Model.VariableCount, Model.RowCount);
        if (!extension.TryUpdate(whole))
            return false;
        if (size != (Model.VariableCount, Model.RowCount))
            throw new InvalidOperationException("An extension may not add variables or constraints when it updates a model.");
        return true;
    }
}
