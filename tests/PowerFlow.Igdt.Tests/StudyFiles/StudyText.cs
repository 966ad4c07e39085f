using System.Text.Json;
using System.Text.Json.Nodes;
using PowerFlow.Core;
using PowerFlow.Igdt.StudyFiles;

namespace PowerFlow.Igdt.Tests.StudyFiles;

/// <summary>Reads text as if it were a file among the fixtures, and takes such files apart.</summary>
internal static class StudyText
{
    public static string Of(string fixture) => File.ReadAllText(TestPaths.Fixture($"Studies/{fixture}"));

    public static StudyFile Read(string text) =>
        StudyReader.Read(text, "s.json", new StudyFolder(TestPaths.Fixture("Studies/s.json"), new CaseOptions()));

    public static JsonNode Tree(string text) =>
        JsonNode.Parse(
            text, documentOptions: new JsonDocumentOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });

    public static IEnumerable<JsonNode> Descendants(JsonNode node) =>
        (node switch { JsonObject members => members.Select(member => member.Value), JsonArray elements => elements, _ => [] })
        .Where(child => child is not null).SelectMany(child => Descendants(child).Prepend(child));
}
