using System.CommandLine;
using System.Text;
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

    public CaseOptions Read(Invocation call) => new()
    {
        Encoding = call.Get(encoding) is { } name ? Named(name) : null,
        OnOpen = call.Outputs.Protect,
        OnWarning = warning => call.Status.WriteLine($"warning: {warning}"),
        Conventions = call.Get(conventions) == PowerModels ? CaseConventions.PowerModels : CaseConventions.AsWritten,
    };

    private Encoding Named(string name)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            // Left to itself, an encoding such as ASCII hides what it cannot decode behind a question mark.
            var (written, read) = (EncoderFallback.ReplacementFallback, new DecoderReplacementFallback("\uFFFD"));
            return int.TryParse(name.StartsWith("cp", StringComparison.OrdinalIgnoreCase) ? name[2..] : name, out int codePage)
                ? Encoding.GetEncoding(codePage, written, read)
                : Encoding.GetEncoding(name, written, read);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new InputException(encoding.Name, $"'{name}' is not an encoding such as utf-8, utf-16, windows-1252 or shift_jis", error);
        }
    }
}
