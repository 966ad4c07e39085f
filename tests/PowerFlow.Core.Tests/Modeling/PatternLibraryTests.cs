using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Tests.Modeling;

public class PatternLibraryTests
{
    [Fact]
    public void A_later_model_shares_the_derivatives_but_not_the_constants()
    {
        var first = Build(null, (x, y) => Expr.Sin(2 * x) * y);
        var second = Build(first.CollectPatterns(), (x, y) => Expr.Sin(3 * y) * x);
        var evaluator = new ModelEvaluator(second);

        evaluator.EvaluateJacobianAndHessian([0.5, 0.25], [1], 0);

        Assert.Same(first.Rows.Shapes.Single(), second.Rows.Shapes.Single());
        Assert.Equal(Math.Sin(0.75) + 1.5 * Math.Cos(0.75), evaluator.Jacobian.Sum(), 1e-14);
    }

    [Fact]
    public void A_library_holds_no_more_than_one_model_used()
    {
        var sine = Build(null, (x, y) => Expr.Sin(x) * y);
        var library = sine.CollectPatterns();
        var cosine = Build(library, (x, y) => Expr.Cos(x) * y);

        Assert.Same(library, Build(library, (x, y) => x + y).CollectPatterns());
        Assert.NotNull(cosine.CollectPatterns().Find(cosine.Rows.Shapes.Single().Nodes));
        Assert.Null(cosine.CollectPatterns().Find(sine.Rows.Shapes.Single().Nodes));
    }

    private static Model Build(PatternLibrary library, Func<Variable, Variable, Expr> row)
    {
        var model = new Model(library: library);
        model.AddConstraint(0, row(model.AddVariable(0, 1, 0), model.AddVariable(0, 1, 0)), 1);
        return model;
    }
}
