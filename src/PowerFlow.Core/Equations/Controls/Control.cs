using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Equations;

/// <summary>Two variables of a power flow, one of which is fixed: the held one at its target, or else the acting one at a limit.</summary>
internal sealed class Control(int held, double target, int acting, double min, double max, ControlEffect effect)
{
    private const double Tolerance = 1e-7;

    // Controls that interact can chase each other for ever. One that has come back this often stays at its limit.
    private const int MostReturns = 4;

    private int returns;

    public int Held => held;

    public int Acting => acting;

    /// <summary>+1 at the upper limit, -1 at the lower one, and 0 while the target is held.</summary>
    public int Side { get; private set; }

    public double ActiveLimit => Side > 0 ? max : min;

    /// <summary>How badly the control needs to change its state at a solved point; zero if it does not.</summary>
    public double Urge(double[] values)
    {
        double urge = Side == 0 ? Math.Max(values[acting] - max, min - values[acting]) : returns < MostReturns ? Overshoot(values) : 0;
        return urge > Tolerance ? urge : 0;
    }

    /// <summary>Whether it is at a limit although the target lies on the side that it could move to.</summary>
    public bool IsStuck(double[] values) => Side != 0 && Overshoot(values) > Tolerance;

    /// <summary>Goes to the limit that the point exceeds, or back to the target.</summary>
    public void Switch(Model model, double[] values)
    {
        returns += Math.Abs(Side);
        Set(model, Side != 0 ? 0 : values[acting] > max ? 1 : -1);
    }

    /// <summary>Forgets how often it has come back.</summary>
    public void Rearm() => returns = 0;

    public void Set(Model model, int side)
    {
        Side = side;
        (int known, int unknown, double value) = side == 0 ? (held, acting, target) : (acting, held, ActiveLimit);
        Exchange(model, known, value, unknown);
    }

    /// <summary>Fixes one variable and frees another.</summary>
    public static void Exchange(Model model, int known, double value, int unknown)
    {
        (model.Lower[known], model.Upper[known]) = (value, value);
        (model.Lower[unknown], model.Upper[unknown]) = (double.NegativeInfinity, double.PositiveInfinity);
    }

    // Without any range there is no side to move to.
    private double Overshoot(double[] values) => min == max ? 0 : (effect == ControlEffect.Raises ? Side : -Side) * (values[held] - target);
}
