using System.Text.Json;
using System.Text.Json.Nodes;
using PowerFlow.Igdt.Json;
using PowerFlow.Igdt.StudyFiles;
using JsonObject = System.Text.Json.Nodes.JsonObject;

namespace PowerFlow.Igdt.Tests.StudyFiles;

/// <summary>Reads text as if it were a file among the fixtures, and takes such files apart.</summary>
internal static class StudyText
{
    public static string Of(string fixture) => File.ReadAllText(TestPaths.Fixture($"Studies/{fixture}"));

    public static StudyFile Read(string text, Action<string, IReadOnlyList<string>> onObject = null) =>
        new StudyReader(new StudyFolder(TestPaths.Fixture("Studies/s.json"), new()), new JsonReading("s.json") { OnObject = onObject }).Read(text);

    public static JsonNode Tree(string text) =>
        JsonNode.Parse(
            text, documentOptions: new JsonDocumentOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });

    public static IEnumerable<JsonNode> Descendants(JsonNode node) =>
        (node switch { JsonObject members => members.Select(member => member.Value), JsonArray elements => elements, _ => [] })
        .Where(child => child is not null).SelectMany(child => Descendants(child).Prepend(child));
}
