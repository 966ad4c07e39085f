namespace PowerFlow.Core;

/// <summary>One thing that is wrong with the input, and where.</summary>
public sealed record InputProblem
{
    /// <summary>Describes a problem.</summary>
    /// <param name="place">Where it is, such as "grid.m, line 12" or "generator 3".</param>
    /// <param name="message">What is wrong.</param>
    public InputProblem(string place, string message) => (Place, Message) = (place, message);

    /// <summary>Where the problem is: a file and line, an element or an argument.</summary>
    public string Place { get; }

    /// <summary>What is wrong.</summary>
    public string Message { get; }

    /// <summary>The place and the message on one line.</summary>
    public override string ToString() => string.IsNullOrEmpty(Place) ? Message : $"{Place}: {Message}";
}
