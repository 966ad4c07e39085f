using System.ComponentModel.DataAnnotations;
using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using PowerFlow.Igdt.Json;
using PowerFlow.Igdt.StudyFiles;
using PowerFlow.Igdt.StudyFiles.Entries;

namespace PowerFlow.Igdt.Tests.StudyFiles;

/// <summary>Makes the published schema from the types that read and write study files, and from their XML docs.</summary>
internal sealed class SchemaWriter
{
    private static readonly JsonSerializerOptions Contract = StudyJson.Contract;

    private readonly SortedDictionary<string, JsonNode> definitions = new(StringComparer.Ordinal);
    private readonly Dictionary<string, XElement> docs = Directory.GetFiles(AppContext.BaseDirectory, "PowerFlow.*.xml")
        .SelectMany(file => XDocument.Load(file).Descendants("member"))
        .DistinctBy(member => (string)member.Attribute("name"))
        .ToDictionary(member => ((string)member.Attribute("name"))[2..]);

    public static string Write()
    {
        var writer = new SchemaWriter();
        JsonObject root = writer.Of(typeof(StudyEntry));
        var compact = new JsonSerializerOptions(Contract) { WriteIndented = false };
        var lines = writer.definitions.Select(entry =>
            $"    \"{entry.Key}\": " + Regex.Replace(entry.Value.ToJsonString(compact), "(\"\\w+\":\\{\"description\")", "\n      $1"));
        return "{\n  \"$schema\": \"https://json-schema.org/draft/2020-12/schema\",\n"
            + $"  \"$ref\": \"{root["$ref"]}\",\n  \"$defs\": {{\n{string.Join(",\n", lines)}\n  }}\n}}\n";
    }

    private JsonObject Of(Type type)
    {
        JsonTypeInfo info = Contract.GetTypeInfo(Nullable.GetUnderlyingType(type) ?? type);
        type = info.Type;
        return info.Converter switch
        {
            IStandIn standIn => Of(standIn.Entry),
            IKinds kinds => Defined(type, () => new() { ["oneOf"] = List(kinds.Types.Select(kind => Fields([kind.Value], kind.Key))) }),
            IJoined joined => Defined(type, () => Fields(joined.Parts)),
            _ when info.Kind == JsonTypeInfoKind.Object => Defined(type, () => Fields([type])),
            _ when info.Kind == JsonTypeInfoKind.Enumerable => new() { ["type"] = "array", ["items"] = Of(info.ElementType) },
            _ when info.Kind == JsonTypeInfoKind.Dictionary =>
                new() { ["type"] = "object", ["additionalProperties"] = Of(info.ElementType) },
            _ when type.IsEnum && Words.IsSet(type) => new() { ["type"] = new JsonArray("boolean", "array"), ["items"] = Choice(type) },
            _ when type.IsEnum => Choice(type),
            _ when type == typeof(Reference) => new() { ["type"] = new JsonArray("integer", "string") },
            _ when type == typeof(double) =>
                Defined(type, () => new() { ["type"] = new JsonArray("number", "string"), ["pattern"] = "^-?Infinity$" }),
            _ => new()
            {
                ["type"] = type == typeof(int) ? "integer" : type == typeof(bool) ? "boolean" : type == typeof(JsonElement)
                ? "object"
                : "string"
            },
        };
    }

    private JsonObject Defined(Type type, Func<JsonObject> define)
    {
        string name = type == typeof(double) ? "number" : JsonNamingPolicy.CamelCase.ConvertName(type.Name);
        if (definitions.TryAdd(name, null))
            definitions[name] = define();
        return new() { ["$ref"] = $"#/$defs/{name}" };
    }

    private JsonObject Fields(IReadOnlyList<Type> parts, string kind = null)
    {
        JsonPropertyInfo[] fields = [.. parts.SelectMany(part => Contract.GetTypeInfo(part).Properties)];
        JsonObject properties = kind is null ? [] : new() { [Shape.KindField] = new JsonObject { ["const"] = kind } };
        foreach (JsonTypeInfo part in parts.Select(Contract.GetTypeInfo))
        {
            foreach (JsonPropertyInfo field in part.Properties)
                properties[field.Name] = Field(field, part.CreateObject?.Invoke());
        }
        var required = fields.Where(field => field.IsRequired).Select(field => field.Name).Concat(kind is null ? [] : [Shape.KindField]);
        return new()
        {
            ["type"] = "object",
            ["additionalProperties"] = false,
            ["required"] = List(required.Select(name => (JsonNode)name)),
            ["properties"] = properties,
        };
    }

    private JsonObject Field(JsonPropertyInfo field, object blank)
    {
        var property = (PropertyInfo)field.AttributeProvider;
        string owner = property.DeclaringType.FullName.Replace('+', '.');
        JsonObject rule = new() { ["description"] = Summary($"{owner}.{property.Name}") ?? Summary(owner) ?? "" };
        JsonObject value = Of(field.PropertyType);
        if (Contracts.TakesNull(field))
            value = new() { ["anyOf"] = new JsonArray(value, new JsonObject { ["type"] = "null" }) };
        foreach (var (keyword, node) in value)
            rule[keyword] = node.DeepClone();
        if (Contracts.Attribute<RangeAttribute>(field) is { } range)
            rule[range.MinimumIsExclusive ? "exclusiveMinimum" : "minimum"] = Convert.ToDouble(range.Minimum, null);
        object usual = field.IsRequired ? null : blank is null ? field.AssociatedParameter?.DefaultValue : field.Get(blank);
        if (usual is double or int or bool or Enum)
            rule["default"] = JsonSerializer.SerializeToNode(usual, Contract.GetTypeInfo(usual.GetType()));
        return rule;
    }

    private string Summary(string member) => docs.GetValueOrDefault(member)?.Element("summary") is not { } summary
        ? null
        : Regex.Replace(string.Concat(summary.Nodes().Select(Text)), @"\s+", " ").Trim();

    private static string Text(XNode node) => node switch
    {
        XText text => text.Value,
        XElement element when element.FirstAttribute is { } link =>
            JsonNamingPolicy.CamelCase.ConvertName(link.Value.Split('(')[0].Split('.')[^1]),
        _ => (node as XElement)?.Value,
    };

    private static JsonObject Choice(Type type) => new() { ["enum"] = List(Words.Of(type).Select(word => (JsonNode)word)) };

    private static JsonArray List(IEnumerable<JsonNode> nodes) => [.. nodes];
}
