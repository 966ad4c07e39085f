namespace PowerFlow.Core.Modeling;

// Discrete choices. The model as it is built is their relaxation, and an optimal power flow branches on those that its solution breaks.
public sealed partial class Model
{
    internal List<Choice> Choices { get; } = [];

    /// <summary>
    /// Lets at most one of two variables differ from zero, such as charging and discharging. It takes further solves only where
    /// using both would pay, or cost nothing.
    /// </summary>
    public void AddExclusive(Variable first, Variable second)
    {
        (double, double) any = (double.NegativeInfinity, double.PositiveInfinity), zero = (0, 0);
        AddChoice([first, second], [[any, zero], [zero, any]]);
    }

    /// <summary>Lets a variable take only some values, of which the best is searched for. Give it bounds that just hold them.</summary>
    /// <exception cref="ArgumentException">There is no value, or one is not finite.</exception>
    public void AddSteps(Variable variable, IEnumerable<double> values) =>
        AddChoice([variable], values.Distinct().Order().Select(value => new[] { (value, value) }));

    /// <summary>
    /// As <see cref="AddSteps"/>, for steps that are many and small, such as the positions of a tap. The variable is rounded from its
    /// continuous optimum, and <c>OpfResult.RoundingCost</c> says what that cost.
    /// </summary>
    /// <exception cref="ArgumentException">There is no value, or one is not finite.</exception>
    public void AddPositions(Variable variable, IEnumerable<double> values) =>
        AddPositions([variable], values.Distinct().Order().Select(value => new[] { value }));

    /// <summary>Requires some variables to keep to the bounds of one of several alternatives, besides their own.</summary>
    /// <param name="variables">The variables.</param>
    /// <param name="alternatives">For each, the bounds of every variable. The search is quickest if neighbours are alike.</param>
    /// <exception cref="ArgumentException">There is no alternative, or one has the wrong number of bounds or an empty range.</exception>
    public void AddChoice(IReadOnlyList<Variable> variables, IEnumerable<IReadOnlyList<(double Lower, double Upper)>> alternatives) =>
        Add(variables, alternatives, isRounded: false);

    /// <summary>The positions of a setting and of the variables that go with it, in rising order of the setting.</summary>
    internal void AddPositions(IReadOnlyList<Variable> variables, IEnumerable<IReadOnlyList<double>> positions) =>
        Add(variables, positions.Select(values => values.Select(value => (value, value)).ToArray()), isRounded: true);

    /// <summary>Whether a point meets an alternative of every choice.</summary>
    internal bool ChoicesHoldAt(Solution point) => Choices.TrueForAll(choice => choice.HoldsAt(point));

    private void Add(IReadOnlyList<Variable> variables, IEnumerable<IReadOnlyList<(double Lower, double Upper)>> alternatives,
        bool isRounded)
    {
        ArgumentNullException.ThrowIfNull(variables);
        (double Lower, double Upper)[][] all = [.. alternatives.Select(bounds => bounds.ToArray())];
        if (all.Length == 0 || Array.Exists(all, bounds => bounds.Length != variables.Count))
            throw new ArgumentException("A choice needs an alternative, and each needs bounds for every variable.", nameof(alternatives));
        foreach (var (lower, upper) in all.SelectMany(bounds => bounds))
            CheckBounds(lower, upper);
        Choices.Add(new([.. variables.Select(Rows.IndexOf)], all) { IsRounded = isRounded });
    }
}
