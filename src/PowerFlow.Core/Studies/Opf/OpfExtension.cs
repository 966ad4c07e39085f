namespace PowerFlow.Core.Modeling;

/// <summary>
/// Turns an optimal power flow into another problem on the same equations, with unknown inputs or another objective.
/// Give it to <see cref="OpfSession.SolveWith"/>. Horizons and outages work with any extension.
/// </summary>
/// <remarks>
/// One solve may build several models, since outage screening adds to them. For each, the methods are called in the order in which
/// they are listed here, and must add the same variables and constraints.
/// </remarks>
public abstract class OpfExtension
{
    /// <summary>
    /// Whether a solve that starts warm is followed by a cold one, of which the lower minimum stands. For an answer that must not rest on
    /// the basin of an earlier solution. <see cref="SearchEffort.Quick"/> leaves it out.
    /// </summary>
    public virtual bool ChecksFromCold => false;

    /// <summary>
    /// Whether to start from the model's own guess, which can be quicker than the session's last solution if that is far away.
    /// What the session knows of the outages is still used.
    /// </summary>
    public virtual bool StartsCold => false;

    /// <summary>Adds the extension's own variables, before any operating point exists.</summary>
    public virtual void AddVariables(Model model)
    {
    }

    /// <summary>Gives the value of a load, a wind forecast or a price, in the unit of its nominal value.</summary>
    /// <remarks>It must change nothing: outage screening calls it from several threads at once.</remarks>
    /// <param name="input">Which input, with its value after the period's factor.</param>
    /// <param name="periodIndex">The 0-based period. Its outages get the same value.</param>
    /// <returns>A constant, or an expression of the variables from <see cref="AddVariables"/>.</returns>
    public virtual Expr Adjust(PointInput input, int periodIndex) => input.Nominal;

    /// <summary>
    /// Adds constraints, or replaces the objective, once the intact periods are built. The objective is the total cost until then.
    /// </summary>
    public virtual void Complete(OpfModel model)
    {
    }

    /// <summary>
    /// Called in place of the three methods above when a session is given this extension again, for the same study and outages. Bringing
    /// its bounds, first guesses and objective up to date saves building a new model. Inputs keep what <see cref="Adjust"/> made them.
    /// </summary>
    /// <param name="model">The model last given to <see cref="Complete"/> by this session. Nothing may be added to it.</param>
    /// <returns>Whether it is now up to date. If not, as by default, a new one is built.</returns>
    public virtual bool TryUpdate(OpfModel model) => false;

    /// <summary>
    /// How much the objective rises per unit of total cost, such as the multiplier of a bound on it. Every multiplier is divided by this,
    /// so that prices are in money whatever the objective is.
    /// </summary>
    public virtual double CostWeight(Solution solution) => 1;
}
