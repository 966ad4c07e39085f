using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Equations;

/// <summary>A power that may flow either way, as the difference of two that are not negative. All are in p.u.</summary>
internal sealed record TwoWayFlow(Variable Forward, Variable Backward)
{
    /// <param name="model">Where to add the two.</param>
    /// <param name="net">The power.</param>
    /// <param name="min">Its least value, below zero.</param>
    /// <param name="max">Its greatest value, above zero.</param>
    /// <param name="start">A first guess of it.</param>
    public static TwoWayFlow Of(Model model, Expr net, double min, double max, double start)
    {
        // The bounds lie beyond the power's own, so that it is those which bind and carry the shadow price.
        var flow = new TwoWayFlow(model.AddVariable(0, max + 1, Math.Max(0, start)), model.AddVariable(0, 1 - min, Math.Max(0, -start)));
        model.AddEquation(flow.Forward - flow.Backward, net);
        return flow;
    }
}
