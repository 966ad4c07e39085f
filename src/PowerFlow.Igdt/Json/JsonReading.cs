using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using PowerFlow.Common;
using PowerFlow.Core;
using static System.FormattableString;

namespace PowerFlow.Igdt.Json;

/// <summary>One pass over a document: it collects every problem, so that one exception lists them all.</summary>
internal sealed class JsonReading : IDisposable
{
    public const int MostCharacters = 256 << 20;

    private const int MostLevels = 32, MostProblems = 200;

    private readonly List<(int Line, InputProblem Problem)> problems = [];
    private readonly Dictionary<object, JsonPlace> places = new(ReferenceEqualityComparer.Instance);
    private readonly JsonDocument document;
    private readonly string source;
    private readonly byte[] bytes;

    /// <exception cref="InputException">The text is not JSON, which may have comments and trailing commas.</exception>
    public JsonReading(string text, string source, JsonSerializerOptions contract)
    {
        if (text.Length > MostCharacters)
            throw new InputException(source, Invariant($"the file is larger than the limit of {MostCharacters >> 20} MB"));
        text = text.TrimStart('\uFEFF').Replace("\r\r\n", "\n").Replace("\r\n", "\n").Replace('\r', '\n');
        if (string.IsNullOrWhiteSpace(text))
            throw new InputException(source, "the file is empty");
        (this.source, Contract, bytes) = (source, contract, Encoding.UTF8.GetBytes(text));
        CheckSyntax();
        document = JsonDocument.Parse(bytes, new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });
    }

    public JsonSerializerOptions Contract { get; }

    public JsonPlace Root => new(document.RootElement, this);

    /// <summary>How many problems were met, repeats included.</summary>
    public int ProblemCount { get; private set; }

    /// <summary>Where a <see cref="Section"/>, one of its objects or an entry of one of its lists was read.</summary>
    public JsonPlace this[object read]
    {
        get => places[read];
        set => places[read] = value;
    }

    public void Report(JsonElement at, string path, string message)
    {
        bytes.AsSpan().Overlaps(JsonMarshal.GetRawUtf8Value(at), out int offset);
        int line = LineAt(offset);
        var problem = new InputProblem(Places.Line(source, line) + (path.Length > 0 ? $", {path}" : ""), message);
        ProblemCount++;
        // Variants build what they share with the study again.
        if (problems.Contains((line, problem)))
            return;
        problems.Add((line, problem));
        if (problems.Count == MostProblems)
            throw new InputException([.. InOrder(), new InputProblem(source, Invariant($"reading stopped after {MostProblems} problems"))]);
    }

    public void ThrowIfAny() => InputException.ThrowIfAny([.. InOrder()]);

    public void Dispose() => document.Dispose();

    private void CheckSyntax()
    {
        var reader = new Utf8JsonReader(bytes, new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });
        try
        {
            if (!reader.Read())
                throw new InputException(source, "the file holds nothing but comments");
            do
            {
                if (reader.CurrentDepth > MostLevels)
                    throw Refusal(reader.TokenStartIndex, Invariant($"objects and lists are nested more than {MostLevels} deep"));
                if (reader.ValueIsEscaped)
                    reader.GetString();
            }
            while (reader.Read());
        }
        catch (JsonException error)
        {
            throw new InputException(Places.Line(source, (int)(error.LineNumber ?? 0) + 1), SyntaxAdvice.Explain(error, bytes), error);
        }
        catch (InvalidOperationException)
        {
            throw Refusal(reader.TokenStartIndex, "the text holds a \\u escape that is no character");
        }

        InputException Refusal(long offset, string message) => new(Places.Line(source, LineAt((int)offset)), message);
    }

    private int LineAt(int offset) => 1 + bytes.AsSpan(0, offset).Count((byte)'\n');

    private IEnumerable<InputProblem> InOrder() => problems.OrderBy(entry => entry.Line).Select(entry => entry.Problem);
}
