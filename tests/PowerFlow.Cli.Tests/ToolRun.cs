using System.Text;
using System.Text.Json;
using PowerFlow.Cli.Commands;
using PowerFlow.Cli.Terminal;

namespace PowerFlow.Cli.Tests;

/// <summary>Runs the tool in this process and keeps what it wrote.</summary>
internal sealed record ToolRun(int Exit, string Output, string Error)
{
    public static string Case { get; } = TestPaths.Fixture("Studies/estuary.m");

    public static string Study { get; } = TestPaths.Fixture("Studies/small.json");

    public JsonElement[] Lines => [.. Output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => JsonElement.Parse(line))];

    public JsonElement Json => Assert.Single(Lines);

    public static ToolRun Of(params string[] arguments) => Of(arguments, CancellationToken.None);

    public static ToolRun Of(string[] arguments, CancellationToken cancellation)
    {
        using var output = new MemoryStream();
        using var error = new StringWriter();
        ExitCode exit = Tool.Run(arguments, new Streams(output, error), cancellation);
        return new ToolRun((int)exit, Encoding.UTF8.GetString(output.ToArray()), error.ToString());
    }

    /// <summary>The JSON of a run that has to succeed.</summary>
    public static JsonElement Solved(params string[] arguments)
    {
        ToolRun run = Of([.. arguments, "--json"]);
        Assert.True(run.Exit == 0, $"exit {run.Exit}: {run.Error}");
        return run.Json;
    }
}

internal static class JsonReading
{
    public static double Number(this JsonElement json, string name) => json.GetProperty(name).GetDouble();

    public static string Text(this JsonElement json, string name) => json.GetProperty(name).GetString();

    public static JsonElement[] Rows(this JsonElement json, string name) => [.. json.GetProperty(name).EnumerateArray()];
}
