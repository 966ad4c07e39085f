using PowerFlow.Common;

namespace PowerFlow.Igdt.Json;

/// <summary>
/// The members of an object, by name in any letter case. The names that a reader asks for are the known ones, so a reader asks for all
/// of them, whatever it finds, and no list of fields is kept beside it.
/// </summary>
internal sealed class JsonObject
{
    private readonly Dictionary<string, JsonItem> members = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<string> known = [];
    private readonly int earlierProblems;
    private bool ignoresUnknown;

    public JsonObject(JsonField self)
    {
        Self = self;
        earlierProblems = self.Reading.ProblemCount;
        foreach (JsonItem member in self.Item.Children)
        {
            if (!members.TryAdd(member.Name, member))
                self.Reading.Report(member.Line, self.Path, $"the field {Places.Quote(member.Name)} is given twice");
        }
    }

    public JsonField Self { get; }

    /// <summary>Whether all that has been read of this object so far was free of problems.</summary>
    public bool IsSound => Self.Reading.ProblemCount == earlierProblems;

    /// <summary>An optional member. A null is a value like any other: programs write it for NaN, so it must not select a default.</summary>
    public JsonField? this[string name]
    {
        get
        {
            if (!known.Contains(name))
                known.Add(name);
            return members.TryGetValue(name, out JsonItem? member)
                ? new JsonField(member, Self.Path.Length > 0 ? $"{Self.Path}.{name}" : name, Self.Reading)
                : null;
        }
    }

    public JsonField? Required(string name)
    {
        JsonField? member = this[name];
        if (member is null)
            Self.Report($"the field '{name}' is missing");
        return member;
    }

    /// <summary>A number that must be there. It is 0 when a problem has been reported in its place.</summary>
    public double RequiredNumber(string name) => Required(name)?.Number() ?? 0;

    /// <summary>The one member that is given among alternatives, with its name.</summary>
    public (string Name, JsonField Field)? OneOf(params string[] names)
    {
        string[] given = [.. names.Where(name => this[name] is not null)];
        if (given.Length == 1)
            return (given[0], this[given[0]]!);
        Self.Report($"give exactly one of the fields {string.Join(", ", names)}");
        return null;
    }

    /// <summary>
    /// The member "type". When it is in error nobody can tell which other members belong, so none is reported as unknown.
    /// </summary>
    public string? Kind(params string[] kinds)
    {
        string? kind = Required("type")?.Choice(kinds);
        ignoresUnknown = kind is null;
        return kind;
    }

    public void ReportUnknown()
    {
        if (ignoresUnknown)
            return;
        Self.Reading.OnObject?.Invoke(Self.Path, known);
        foreach (JsonItem member in members.Values.Where(member => !known.Contains(member.Name, StringComparer.OrdinalIgnoreCase)))
        {
            string nearest = Spelling.Nearest(member.Name, known);
            Self.Reading.Report(member.Line, Self.Path, $"unknown field {Places.Quote(member.Name)}; did you mean '{nearest}'?");
        }
    }
}
