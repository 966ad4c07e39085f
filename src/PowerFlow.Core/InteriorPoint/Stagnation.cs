namespace PowerFlow.Core.InteriorPoint;

/// <summary>Follows a positive objective from one iterate to the next, to tell when it has stopped moving.</summary>
internal struct Stagnation()
{
    // As a share of the objective.
    private const double Height = 0.01;

    private double level = double.PositiveInfinity;
    private double last = double.PositiveInfinity;

    /// <summary>For how many steps the objective has stayed near one level.</summary>
    public int Length { get; private set; }

    /// <summary>How far the last step moved it.</summary>
    public double LastChange { get; private set; }

    public void Note(double objective)
    {
        (level, Length) = Math.Abs(objective - level) > Height * objective ? (objective, 0) : (level, Length + 1);
        (LastChange, last) = (Math.Abs(objective - last), objective);
    }
}
