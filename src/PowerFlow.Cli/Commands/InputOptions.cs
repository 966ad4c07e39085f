using System.CommandLine;
using System.Globalization;
using PowerFlow.Core;

namespace PowerFlow.Cli.Commands;

/// <summary>The options that say how files are read.</summary>
internal sealed class InputOptions(Command command)
{
    private const string PowerModels = "powermodels";

    private readonly Option<string?> conventions =
        command.AddChoice("--conventions", ["as-written", PowerModels], "How AC/DC tables are read. Default: as-written.");

    private readonly Option<string> encoding =
        command.AddPath("--encoding", "NAME", "That of input files without a byte-order mark, such as windows-1252. Default: utf-8.");

    private readonly Option<string[]> with =
        command.AddList("--with", "FILE", "Another file, zip or folder of a CGMES model, such as its boundary set. May be repeated.");

    private readonly Option<string> time = command.AddPath("--scenario-time", "TIME", "The hour to read, of a CGMES model with several.");

    private readonly Option<string?> positions =
        command.AddChoice("--positions", ["sv", "ssh"],
            "Where a CGMES model's taps and shunt sections come from. Default: sv, if it has one.");

    /// <summary>An XML file holds one profile of a model, so all that are given make one model, under the name of the first.</summary>
    public static (string[] Files, CaseOptions Options) JoinProfiles(string[] files, CaseOptions options) =>
        files.Length > 1 && files.Any(file => file.EndsWith(".xml", StringComparison.OrdinalIgnoreCase))
            ? ([files[0]], options with { MoreFiles = [.. files[1..], .. options.MoreFiles] })
            : (files, options);

    public CaseOptions Read(Invocation call) => new()
    {
        MoreFiles = [.. call.Get(with) ?? []],
        ScenarioTime = call.Get(time) is { } text ? Time(text) : null,
        Positions = call.Get(positions) == "ssh" ? CgmesPositions.Hypothesis : CgmesPositions.Solution,
        Encoding = call.Get(encoding) is { } name ? CaseOptions.EncodingNamed(name) : null,
        OnOpen = call.Outputs.Protect,
        OnWarning = warning => call.Status.WriteLine($"warning: {warning}"),
        Conventions = call.Get(conventions) == PowerModels ? CaseConventions.PowerModels : CaseConventions.AsWritten,
    };

    private DateTimeOffset Time(string text) =>
        DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var parsed)
            ? parsed
            : throw new InputException(time.Name, $"'{text}' is not a time such as 2030-07-15T09:30Z");
}
