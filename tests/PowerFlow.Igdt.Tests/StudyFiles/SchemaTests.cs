using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using global::Json.Schema;
using PowerFlow.Core;

namespace PowerFlow.Igdt.Tests.StudyFiles;

/// <summary>The published schema says what the reader does.</summary>
public class SchemaTests
{
    private static readonly string SchemaText = File.ReadAllText(Path.Combine(TestPaths.Repository, "docs", "study.schema.json"));
    private static readonly JsonNode Tree = JsonNode.Parse(SchemaText);
    private static readonly JsonSchema Schema = JsonSchema.FromText(SchemaText);
    private static readonly string[] Fixtures = ["version1.json", "version1-profile.json"];

    [Fact]
    public void The_fixtures_are_valid() => Assert.All(Fixtures, name => Assert.True(IsValid(StudyText.Tree(StudyText.Of(name)))));

    [OutsideFact]
    public void The_outside_studies_are_valid() =>
        Assert.All(Directory.GetFiles(TestPaths.Outside("studies"), "*.json"), path =>
            Assert.True(IsValid(JsonNode.Parse(File.ReadAllText(path)))));

    [Fact]
    public void Both_know_the_same_fields_of_every_object_and_the_fixtures_use_them_all()
    {
        HashSet<JsonNode> visited = [];
        HashSet<string> used = [];
        foreach (string text in Fixtures.Select(StudyText.Of))
        {
            JsonNode document = StudyText.Tree(text);
            StudyText.Read(text, (path, known) =>
            {
                var (value, rule) = Follow(document, path);
                Assert.Equal(rule["properties"].AsObject().Select(field => field.Key).Order(), known.Order());
                visited.Add(rule);
                used.UnionWith(value.AsObject().Select(field => Definition(rule) + field.Key));
            });
        }

        JsonNode[] rules =
            [.. StudyText.Descendants(Tree).Prepend(Tree).Where(node => node is JsonObject rule && rule.ContainsKey("properties"))];
        Assert.Empty(rules.Except(visited).Select(rule => rule.GetPath()));
        Assert.Empty(rules.SelectMany(rule => rule["properties"].AsObject().Select(field => Definition(rule) + field.Key)).Except(used));

        // The kinds of one definition, such as the two links, share their common fields.
        static string Definition(JsonNode rule) => rule.GetPath().Split(".oneOf")[0] + ":";
    }

    [Fact]
    public void Both_require_the_same_fields()
    {
        JsonNode document = StudyText.Tree(StudyText.Of("version1.json"));
        foreach (JsonNode field in StudyText.Descendants(document).Where(node => node.Parent is JsonObject).ToList())
        {
            var (owner, name, path) = (field.Parent.AsObject(), field.GetPropertyName(), field.GetPath());
            owner.Remove(name);
            string complaint = Record.Exception(() => StudyText.Read(document.ToJsonString())) is InputException error ? error.Message : "";
            Assert.True(
                IsValid(document) != Regex.IsMatch(complaint, "is missing|give exactly one|give either"), $"without {path}: {complaint}");
            owner.Add(name, field);
        }
    }

    private static bool IsValid(JsonNode document) => Schema.Evaluate(JsonSerializer.SerializeToElement(document)).IsValid;

    /// <summary>The value at one of the reader's paths, and the part of the schema that describes it.</summary>
    private static (JsonNode Value, JsonNode Rule) Follow(JsonNode value, string path)
    {
        JsonNode rule = Tree;
        foreach (string step in path.Split(['.', '[', ']'], StringSplitOptions.RemoveEmptyEntries))
        {
            (value, rule) = int.TryParse(step, out int row) ? (value[row - 1], rule["items"]) : (value[step], rule["properties"][step]);
            if (rule["anyOf"] is JsonArray objectOrNull)
                rule = objectOrNull[0];
            while (rule["$ref"] is { } reference)
                rule = ((string)reference).Split('/')[1..].Aggregate(Tree, (node, name) => node[name]);
            if (rule["properties"] is null && rule["oneOf"] is JsonArray kinds)
            {
                rule = kinds.First(kind => kind["properties"]["type"] is { } type
                    ? (string)type["const"] == (string)value["type"]
                    : kind["required"].AsArray().All(name => value[(string)name] is not null));
            }
        }
        return (value, rule);
    }
}
