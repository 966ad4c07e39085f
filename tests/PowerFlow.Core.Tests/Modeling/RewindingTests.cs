using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Tests.Modeling;

public class RewindingTests
{
    [Fact]
    public void A_model_that_is_written_again_equals_a_new_one_whatever_changes_between_passes()
    {
        var random = new Random(11);
        var (model, passages, parts) = (new Model(), new Passage[3], new (int Size, int Offset, double Factor)[3]);
        ModelEvaluator evaluator = null;
        int steppedOver = 0, rebound = 0;
        for (int pass = 0; pass < 300; pass++)
        {
            var fresh = new Model();
            model.Rewind();
            for (int k = 0; k < parts.Length; k++)
            {
                var old = parts[k];
                var part = parts[k] = (pass == 0 ? 0 : random.Next(8)) switch
                {
                    0 => (2 + random.Next(2) * random.Next(90), old.Offset, random.NextDouble()),
                    1 => old with { Offset = random.Next(2) },
                    2 or 3 => old with { Factor = random.NextDouble() },
                    _ => old,
                };
                if (part == old && model.TryStepOver(passages[k]))
                {
                    steppedOver++;
                }
                else
                {
                    passages[k] = model.BeginPassage();
                    Add(model, part);
                    model.End(passages[k]);
                }
                Add(fresh, part);
            }

            bool fits = evaluator?.TryRebind(model) == true;
            (evaluator, rebound) = (fits ? evaluator : new(model), rebound + (fits ? 1 : 0));
            Assert.Equal(Numbers(fresh, new(fresh)), Numbers(model, evaluator));
        }

        Assert.InRange(steppedOver, 300, 900);
        Assert.InRange(rebound, 100, 299);
    }

    private static void Add(Model model, (int Size, int Offset, double Factor) part)
    {
        var x = Enumerable.Range(0, part.Size).Select(k => model.AddVariable(-k, part.Factor + k, k)).ToArray();
        for (int k = 0; k < x.Length; k++)
            model.AddConstraint(-part.Factor, part.Factor * Expr.Sin(x[(k + part.Offset) % x.Length]) + x[k] + part.Factor, k);
        model.AddConstant(0, part.Factor);
    }

    private static double[] Numbers(Model model, ModelEvaluator evaluator)
    {
        evaluator.EvaluateValuesAndJacobian(model.Start.Span);
        return
        [
            .. model.Lower, .. model.Upper, .. model.RowLower, .. model.RowUpper, .. evaluator.Values, .. evaluator.Jacobian,
            .. evaluator.JacobianPattern.Column.Take(evaluator.JacobianPattern.Count).Select(column => (double)column),
        ];
    }
}
