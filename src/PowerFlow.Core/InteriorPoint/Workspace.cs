using PowerFlow.Core.InteriorPoint.Kkt;
using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.InteriorPoint;

/// <summary>The analysis and the arrays that serve every model of one structure.</summary>
internal sealed class Workspace
{
    private readonly RefinedSolver solver;
    private readonly Lazy<BarrierMethod> elastic;

    public Workspace(Model model, SolverOptions options)
    {
        var evaluator = Evaluator = new ModelEvaluator(model);
        var solver = this.solver = new RefinedSolver(model, evaluator);
        Optimising = new BarrierMethod(new StandardForm(evaluator, elastic: false, options), solver, options);
        elastic = new(() => new(new StandardForm(evaluator, elastic: true, options), solver, options), LazyThreadSafetyMode.None);
    }

    public ModelEvaluator Evaluator { get; }

    public BarrierMethod Optimising { get; }

    public BarrierMethod Elastic => elastic.Value;

    /// <summary>Takes the numbers of another model, if it has the same structure.</summary>
    public bool TryRebind(Model model) => Evaluator.TryRebind(model) && solver.Matrix.Fits(model);
}
