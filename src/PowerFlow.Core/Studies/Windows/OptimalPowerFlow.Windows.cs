namespace PowerFlow.Core;

public sealed partial class OptimalPowerFlow
{
    /// <summary>Cuts the horizon into independent studies, such as days. Nothing is carried from one to the next.</summary>
    /// <param name="hours">The length of each.</param>
    /// <exception cref="InputException">
    /// The study has no horizon, the length is not positive, or a window would end within a period.
    /// </exception>
    public StudyWindows InWindows(double hours) => new(this, hours);

    internal OptimalPowerFlow WithProblem(Studies.Opf.OpfProblem problem) => With(problem);
}
