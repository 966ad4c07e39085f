using System.Text.Json;
using System.Text.Json.Nodes;
using global::Json.Schema;
using PowerFlow.Core;

namespace PowerFlow.Igdt.Tests.StudyFiles;

/// <summary>The published schema says what the reader does.</summary>
public class SchemaTests
{
    private static readonly string SchemaText = SchemaWriter.Write();
    private static readonly JsonSchema Schema = JsonSchema.FromText(SchemaText);
    private static readonly string[] Fixtures = ["version1.json", "version1-profile.json"];

    [Fact]
    public void The_published_schema_is_that_of_the_types()
    {
        string path = Path.Combine(TestPaths.Repository, "docs", "study.schema.json");
        if (Environment.GetEnvironmentVariable("UPDATE_SCHEMA") is not null)
            File.WriteAllText(path, SchemaText);
        Assert.True(SchemaText == File.ReadAllText(path),
            "The format has changed: run this test with UPDATE_SCHEMA=1, and review the file.");
    }

    [Fact]
    public void The_fixtures_and_their_saved_copies_are_valid() => Assert.All(Fixtures.Select(StudyText.Of), text =>
    {
        Assert.True(IsValid(StudyText.Tree(text)));
        Assert.True(IsValid(JsonNode.Parse(StudyText.Read(text).ToJson())));
    });

    [OutsideFact]
    public void The_outside_studies_are_valid() =>
        Assert.All(Directory.GetFiles(TestPaths.Outside("studies"), "*.json"), path =>
            Assert.True(IsValid(JsonNode.Parse(File.ReadAllText(path))), path));

    [Fact]
    public void Both_require_the_same_fields()
    {
        JsonNode document = StudyText.Tree(StudyText.Of("version1.json"));
        foreach (JsonNode field in StudyText.Descendants(document)
            .Where(node => node.Parent is JsonObject && node != document["case"]).ToList())
        {
            var (owner, name, path) = (field.Parent.AsObject(), field.GetPropertyName(), field.GetPath());
            owner.Remove(name);
            string complaint = Record.Exception(() => StudyText.Read(document.ToJsonString())) is InputException error ? error.Message : "";
            Assert.True(IsValid(document) != complaint.Contains("' is missing", StringComparison.Ordinal), $"without {path}: {complaint}");
            owner.Add(name, field);
        }
    }

    private static bool IsValid(JsonNode document) => Schema.Evaluate(JsonSerializer.SerializeToElement(document)).IsValid;
}
