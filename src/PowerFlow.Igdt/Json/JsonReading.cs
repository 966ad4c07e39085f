using PowerFlow.Common;
using PowerFlow.Core;
using static System.FormattableString;

namespace PowerFlow.Igdt.Json;

/// <summary>One pass over a document: it collects every problem, so that one exception lists them all.</summary>
internal sealed class JsonReading(string source)
{
    private const int MostProblems = 200;

    private readonly List<(int Line, InputProblem Problem)> problems = [];
    private readonly HashSet<InputProblem> reported = [];

    /// <summary>How many problems were met, repeats included.</summary>
    public int ProblemCount { get; private set; }

    /// <summary>
    /// Told the path of each object that was read and the names that it may hold, which is what a schema has to agree with.
    /// </summary>
    public Action<string, IReadOnlyList<string>>? OnObject { get; init; }

    public JsonField Root(string text) => new(JsonParser.Parse(text, source), "", this);

    public void Report(int line, string path, string message)
    {
        var problem = new InputProblem(Places.Line(source, line) + (path.Length > 0 ? $", {path}" : ""), message);
        ProblemCount++;
        // Variants read the fields that they share with the study again.
        if (!reported.Add(problem))
            return;
        problems.Add((line, problem));
        if (problems.Count == MostProblems)
            throw new InputException([.. InOrder(), new InputProblem(source, Invariant($"reading stopped after {MostProblems} problems"))]);
    }

    public void ThrowIfAny() => InputException.ThrowIfAny([.. InOrder()]);

    private IEnumerable<InputProblem> InOrder() => problems.OrderBy(entry => entry.Line).Select(entry => entry.Problem);
}
