using static System.FormattableString;

namespace PowerFlow.Core.Grid;

/// <summary>Collects problems so that one exception lists them all, and gives up on input that is wrong throughout.</summary>
/// <param name="locate">The place in a file of an element at its 0-based position, when the network comes from one.</param>
internal sealed class ProblemList(Func<object, int, string>? locate = null)
{
    public const int Limit = 1000;

    private readonly List<InputProblem> problems = [];

    public int Count => problems.Count;

    public void Add(string place, string message)
    {
        problems.Add(new InputProblem(place, message));
        if (problems.Count >= Limit)
            throw new InputException([.. problems, new InputProblem("", Invariant($"checking stopped after {Limit} problems"))]);
    }

    public void Add(object element, int position, string message)
    {
        string name = ElementNames.Of(element, position);
        Add(locate is null ? name : $"{locate(element, position)}, {name}", message);
    }

    public void ThrowIfAny() => InputException.ThrowIfAny(problems);
}
