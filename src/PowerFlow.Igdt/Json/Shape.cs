using System.ComponentModel.DataAnnotations;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using PowerFlow.Common;
using static System.FormattableString;

namespace PowerFlow.Igdt.Json;

/// <summary>
/// Compares a value with the serializer's contract for a type. The serializer stops at the first mistake and speaks of .NET types; a
/// person who typed the file needs every mistake, in the file's own words.
/// </summary>
internal static class Shape
{
    /// <summary>The member that tells the kinds of a <see cref="Kinds{T}"/> apart.</summary>
    public const string KindField = "type";

    public static bool Fits(JsonPlace place, Type type)
    {
        int earlier = place.Reading.ProblemCount;
        Check(place, type);
        return place.Reading.ProblemCount == earlier;
    }

    /// <summary>Whether a member's value suits its field. Programs write null for NaN, so null never selects a default.</summary>
    public static bool Fits(JsonPlace member, JsonPropertyInfo field)
    {
        if (member.Value.ValueKind == JsonValueKind.Null && Contracts.TakesNull(field))
            return true;
        return Fits(member, field.PropertyType) && !Reported(member, member.Value.ValueKind switch
        {
            JsonValueKind.String when field.IsRequired && string.IsNullOrWhiteSpace(member.Value.GetString()) => "the text is empty",
            JsonValueKind.Number when Contracts.Attribute<RangeAttribute>(field) is { } range => Outside(member.Value.GetDouble(), range),
            _ => null,
        });
    }

    /// <summary>Pairs an object's members with their fields, and reports those that are unknown, repeated or missing.</summary>
    /// <param name="place">The object.</param>
    /// <param name="fields">What it may hold.</param>
    /// <param name="isWhole">False where the object only overrides some fields of another.</param>
    /// <param name="hasKind">Whether it also holds <see cref="KindField"/>.</param>
    public static List<(JsonPlace Member, JsonPropertyInfo Field)> Match(
        JsonPlace place, IList<JsonPropertyInfo> fields, bool isWhole = true, bool hasKind = false)
    {
        List<(JsonPlace, JsonPropertyInfo)> pairs = [];
        if (!Is(place, JsonValueKind.Object, "an object in { }"))
            return pairs;
        HashSet<string> given = new(StringComparer.OrdinalIgnoreCase);
        foreach (JsonPlace member in place.Members)
        {
            if (!given.Add(member.Name))
                place.Report(member, $"the field {Places.Quote(member.Name)} is given twice");
            else if (fields.FirstOrDefault(field => IsSame(field.Name, member.Name)) is { } field)
                pairs.Add((member, field));
            else if (!(hasKind && IsSame(member.Name, KindField)))
            {
                string nearest = Spelling.Nearest(member.Name, fields.Select(known => known.Name));
                place.Report(member, $"unknown field {Places.Quote(member.Name)}" + (nearest == "" ? "" : $"; did you mean '{nearest}'?"));
            }
        }
        foreach (JsonPropertyInfo field in fields.Where(field => isWhole && field.IsRequired && !given.Contains(field.Name)))
            place.Report($"the field '{field.Name}' is missing");
        return pairs;
    }

    /// <summary>Whether a value is of a kind; if not, that is reported.</summary>
    public static bool Is(JsonPlace place, JsonValueKind kind, string expected) =>
        place.Value.ValueKind == kind || !Reported(place, $"expected {expected}, found " + place.Value.ValueKind switch
        {
            JsonValueKind.String => $"the text {Places.Quote(place.Value.GetString())}",
            JsonValueKind.Number => Invariant($"the number {place.Value.GetDouble()}"),
            JsonValueKind.Array => "a list",
            JsonValueKind.Object => "an object",
            JsonValueKind.Null => "null; leave an optional field out to get its default",
            _ => place.Value.GetRawText(),
        });

    private static void Check(JsonPlace place, Type type)
    {
        JsonSerializerOptions contract = place.Reading.Contract;
        JsonTypeInfo info = contract.GetTypeInfo(Nullable.GetUnderlyingType(type) ?? type);
        if (info.Converter is IStandIn standIn)
        {
            if (Fits(place, standIn.Entry))
                place.Try(() => place.Value.Deserialize(info), problem => problem.Message);
        }
        else if (info.Converter is IKinds { Types: var kinds })
        {
            // While the kind is in error nobody can tell which other members belong.
            if (!Is(place, JsonValueKind.Object, "an object in { }"))
                return;
            if (place[KindField] is not { } kind)
                place.Report($"the field '{KindField}' is missing");
            else if (Word(kind, kinds.Keys) is { } word)
                CheckMembers(place, contract.GetTypeInfo(kinds[word]).Properties, hasKind: true);
        }
        else if (info.Converter is IJoined joined)
            CheckMembers(place, [.. joined.Parts.SelectMany(part => contract.GetTypeInfo(part).Properties)]);
        else if (info.Kind == JsonTypeInfoKind.Object)
            CheckMembers(place, info.Properties);
        else if (info.Kind == JsonTypeInfoKind.Enumerable)
            CheckAll(Is(place, JsonValueKind.Array, "a list in [ ]") ? place.Elements : [], info.ElementType!);
        else if (info.Kind == JsonTypeInfoKind.Dictionary)
            CheckAll(Is(place, JsonValueKind.Object, "an object in { }") ? place.Members : [], info.ElementType!);
        else if (info.Type.IsEnum)
            CheckWords(place, info.Type);
        else
            CheckScalar(place, info);
    }

    private static void CheckMembers(JsonPlace place, IList<JsonPropertyInfo> fields, bool hasKind = false)
    {
        foreach (var (member, field) in Match(place, fields, hasKind: hasKind))
            Fits(member, field);
    }

    private static void CheckAll(IEnumerable<JsonPlace> places, Type type)
    {
        foreach (JsonPlace place in places)
            Check(place, type);
    }

    private static void CheckWords(JsonPlace place, Type type)
    {
        if (!Words.IsSet(type))
            Word(place, Words.Of(type));
        else if (place.Value.ValueKind is not (JsonValueKind.True or JsonValueKind.False)
            && Is(place, JsonValueKind.Array, "true, false or a list in [ ]"))
        {
            foreach (JsonPlace element in place.Elements)
                Word(element, Words.Of(type));
        }
    }

    private static void CheckScalar(JsonPlace place, JsonTypeInfo info)
    {
        JsonElement value = place.Value;
        bool isText = value.ValueKind == JsonValueKind.String;
        if (info.Type == typeof(bool))
            Is(place, value.ValueKind == JsonValueKind.False ? JsonValueKind.False : JsonValueKind.True, "true or false");
        else if (info.Type == typeof(string))
            Is(place, JsonValueKind.String, "text in double quotes");
        else if (info.Type == typeof(double) || info.Type == typeof(int))
        {
            bool isUnlimited = info.Type == typeof(double) && isText && value.GetString() is "Infinity" or "-Infinity";
            if (isUnlimited || !Is(place, JsonValueKind.Number, "a number"))
                return;
            double number = value.GetDouble();
            Reported(place, !double.IsFinite(number) ? "the number is too large"
                : info.Type == typeof(double) ? null
                : !double.IsInteger(number) ? Invariant($"is {number}; it must be a whole number")
                : Outside(number, new RangeAttribute(int.MinValue, int.MaxValue)));
        }
        else if (info.Type == typeof(Reference))
        {
            if (!isText && Is(place, JsonValueKind.Number, "a number or a name"))
                Check(place, typeof(int));
        }
        else if (info.Type != typeof(JsonElement) && Is(place, JsonValueKind.String, "text in double quotes"))
        {
            try
            {
                value.Deserialize(info);
            }
            catch (JsonException)
            {
                string example = info.Type == typeof(TimeSpan) ? "01:30:00" : "2030-07-15T00:00";
                place.Report($"is {Places.Quote(value.GetString())}; it must be written like {example}");
            }
        }
    }

    private static string? Word(JsonPlace place, IEnumerable<string> words)
    {
        if (!Is(place, JsonValueKind.String, "text in double quotes"))
            return null;
        string text = place.Value.GetString()!;
        string? word = words.FirstOrDefault(known => IsSame(known, text.Trim()));
        Reported(place, word is null ? $"is {Places.Quote(text)}; it must be one of {string.Join(", ", words)}" : null);
        return word;
    }

    private static string? Outside(double number, RangeAttribute range)
    {
        var (least, most) = (Convert.ToDouble(range.Minimum, null), Convert.ToDouble(range.Maximum, null));
        return range.MinimumIsExclusive && number <= least ? Invariant($"is {number}; it must be above {least}")
            : number < least ? Invariant($"is {number}; it must {(least == 0 ? "not be negative" : Invariant($"be at least {least}"))}")
            : number > most ? Invariant($"is {number}; it must be at most {most}")
            : null;
    }

    private static bool Reported(JsonPlace place, string? problem)
    {
        if (problem is not null)
            place.Report(problem);
        return problem is not null;
    }

    private static bool IsSame(string first, string second) => first.Equals(second, StringComparison.OrdinalIgnoreCase);
}
