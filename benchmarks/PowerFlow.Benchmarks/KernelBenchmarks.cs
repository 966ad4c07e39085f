using BenchmarkDotNet.Attributes;
using PowerFlow.Core.Equations;
using PowerFlow.Core.InteriorPoint.Kkt;
using PowerFlow.Core.Modeling;
using PowerFlow.Core.Sparse.Symmetric;
using PowerFlow.Core.Studies.Opf;

namespace PowerFlow.Benchmarks;

/// <summary>The parts of a solve, on the grid's own Newton system at its optimum.</summary>
[Config(typeof(Settings.Short))]
public class KernelBenchmarks
{
    private Formulation formulation = null!;
    private Solution optimum = null!;
    private ModelEvaluator evaluator = null!;
    private ReducedMatrix matrix = null!;
    private int[] groups = [];
    private BlockLdl symmetric = null!;
    private SymmetricLu lu = null!;
    private double[] weights = [];

    public static IEnumerable<Subject> Grids => Subject.WithCosts;

    [ParamsSource(nameof(Grids))]
    public Subject Grid { get; set; } = null!;

    [GlobalSetup]
    public void Prepare()
    {
        var study = Grid.Network.OptimalPowerFlow();
        optimum = study.Solve().Solved().Solution;
        formulation = new Formulation(study.Problem, null, [], SmoothStart.Of(Grid.Network));
        var model = formulation.Model;
        evaluator = new ModelEvaluator(model);
        weights = Array.ConvertAll(optimum.RowMultipliers, multiplier => -multiplier);
        Derivatives();

        // Diagonals of the sizes that barrier terms have in mid-solve.
        matrix = new ReducedMatrix(model, evaluator);
        matrix.Assemble(
            [.. Enumerable.Repeat(1e3, model.VariableCount)],
            [.. model.RowLower.Zip(model.RowUpper, (lower, upper) => lower == upper ? 1e-9 : 1)]);
        groups = PivotGroups.Find(model, evaluator.JacobianPattern, matrix.KeptRows);
        (symmetric, lu) = (new BlockLdl(matrix.Pattern, groups), new SymmetricLu(matrix.Pattern));
        if (!FactorSymmetric() || !FactorLu())
            throw new InvalidOperationException("The Newton system is singular.");
    }

    [Benchmark]
    public object BuildModel() => new Formulation(Grid.Network.OptimalPowerFlow().Problem, null, [], formulation.Voltages);

    [Benchmark]
    public int[] Order() => BlockOrdering.Place(matrix.Pattern, groups);

    [Benchmark]
    public void Derivatives() => evaluator.EvaluateJacobianAndHessian(optimum.Values, weights, 1);

    [Benchmark]
    public bool FactorSymmetric() => symmetric.Factor(matrix.Values);

    [Benchmark]
    public bool FactorLu() => lu.Factor(matrix.Values, keepPivots: false);

    [Benchmark]
    public bool RefactorLu() => lu.Factor(matrix.Values, keepPivots: true);
}
