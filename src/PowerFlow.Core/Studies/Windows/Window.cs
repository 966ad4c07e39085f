namespace PowerFlow.Core;

/// <summary>One of the <see cref="StudyWindows"/>: a part of a long horizon as a study of its own.</summary>
public sealed record Window
{
    internal Window(int number, OptimalPowerFlow study, string from, double startHours, double hours) =>
        (Number, Study, From, StartHours, Hours) = (number, study, from, startHours, hours);

    /// <summary>Its 1-based place among all the windows of the horizon.</summary>
    public int Number { get; }

    /// <summary>The study of its periods alone, with every other setting of the whole.</summary>
    public OptimalPowerFlow Study { get; internal init; }

    /// <summary>Its first time, such as "2030-07-15T00:00". Without series, its first period's label or number.</summary>
    public string From { get; }

    /// <summary>How long after the start of the horizon it begins, in hours.</summary>
    public double StartHours { get; }

    /// <summary>Its length, in hours. The last window may be shorter than the others.</summary>
    public double Hours { get; }
}
