using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Equations;

/// <summary>
/// The variables that stand for a node's angle and magnitude, and its balance rows, which read "withdrawn minus supplied = 0".
/// What the formulation does not have is -1.
/// </summary>
internal readonly record struct NodeIndices(int Va, int Vm, int P, int Q)
{
    public void Withdraw(Model model, Expr p, Expr q)
    {
        model.AddTerm(new Constraint(P), p);
        if (Q >= 0)
            model.AddTerm(new Constraint(Q), q);
    }
}
