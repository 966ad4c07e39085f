using System.CommandLine;
using System.Globalization;
using System.Text.Json;
using PowerFlow.Common;
using PowerFlow.Core;
using PowerFlow.Igdt;

namespace PowerFlow.Cli.Commands;

/// <summary>Writes distribution factors a row at a time, so that a large grid's need never be in memory at once.</summary>
internal sealed class SensitivityCommand : ToolCommand
{
    // What is below this is the rounding of a zero.
    private const int Decimals = 12;

    private readonly Argument<string> file = new("FILE") { Description = Declarations.FileKinds };
    private readonly Option<string?> factors;
    private readonly Option<string[]> branches;
    private readonly Option<int?> slack;
    private readonly Option<bool> distributed;
    private readonly Option<bool> json;
    private readonly Option<string> save;
    private readonly InputOptions input;

    public SensitivityCommand() : base("sensitivities", "Print the distribution factors of the linear model, PTDF or LODF, as CSV.")
    {
        Add(file);
        factors = this.AddChoice("--factors", ["ptdf", "lodf"],
            "Flows by injection at each bus, or by loss of each branch. Default: ptdf.");
        branches = this.AddList("--branch", "WHICH", "Only the row of this branch: its row, its name or FROM-TO. Repeatable.");
        slack = this.AddInteger("--slack", "BUS", least: 0, "The bus that takes each injection out. Default: the reference.");
        distributed = this.AddFlag("--distributed-slack", "Let the generators take it out, by their capacity.");
        json = this.AddFlag("--json", "Print one line of JSON.");
        save = this.AddPath("--save", "FILE", "Write the factors to a file (.csv or .json) instead.");
        input = new InputOptions(this);
    }

    public override ExitCode Execute(Invocation call)
    {
        if (call.Get(distributed) && call.Has(slack))
            throw new InputException(slack.Name, $"give either it or {distributed.Name}");
        if (call.Get(save) is { } path)
            call.Outputs.AddFile(path, ".csv", ".json");
        var network = StudyFile.Load(call.Line.GetRequiredValue(file), input.Read(call)).Network;
        foreach (string warning in network.Warnings)
            call.Status.WriteLine($"warning: {warning}");

        var table = Describe(call, network);
        bool isJson = call.Get(save)?.EndsWith(".json", StringComparison.OrdinalIgnoreCase) ?? call.Get(json);
        Action<Stream> write = isJson ? stream => WriteJson(stream, table) : stream => WriteCsv(stream, table);
        if (call.Get(save) is { } target)
            OutputFile.WriteBytes(target, write);
        else
            write(call.Streams.Output);
        return ExitCode.Solved;
    }

    private static void WriteCsv(Stream stream, Factors table)
    {
        using var writer = new StreamWriter(stream, bufferSize: 1 << 16, leaveOpen: true);
        writer.WriteLine($"branch,from,to,{string.Join(',', table.Columns)}");
        foreach (var (row, branch, values) in table.Rows)
        {
            var cells = values.Select(value => double.IsFinite(value) ? value.ToString(CultureInfo.InvariantCulture) : "");
            writer.WriteLine(FormattableString.Invariant($"{row},{branch.FromBus},{branch.ToBus},{string.Join(',', cells)}"));
        }
    }

    private static void WriteJson(Stream stream, Factors table)
    {
        using (var writer = new Utf8JsonWriter(stream))
        {
            writer.WriteStartObject();
            WriteArray(writer, table.Name == "ptdf" ? "buses" : "outages", table.Columns.Select(column => (double)column.Number));
            writer.WriteStartArray(table.Name);
            foreach (var (row, branch, values) in table.Rows)
            {
                writer.WriteStartObject();
                writer.WriteNumber("branch", row);
                writer.WriteNumber("from", branch.FromBus);
                writer.WriteNumber("to", branch.ToBus);
                WriteArray(writer, "factors", values);
                writer.WriteEndObject();
                writer.Flush();
            }
            writer.WriteEndArray();
            writer.WriteEndObject();
        }
        stream.WriteByte((byte)'\n');
    }

    private static void WriteArray(Utf8JsonWriter writer, string name, IEnumerable<double> values)
    {
        writer.WriteStartArray(name);
        foreach (double value in values)
        {
            if (double.IsFinite(value))
                writer.WriteNumberValue(value);
            else
                writer.WriteNullValue();
        }
        writer.WriteEndArray();
    }

    private Factors Describe(Invocation call, Network network)
    {
        var sensitivities = network.Sensitivities(call.Get(distributed), call.Get(slack));
        bool isLodf = call.Get(factors) == "lodf";
        ElementId[] rows = call.Get(branches) is { Length: > 0 } named
            ? [.. named.SelectMany(which => OutageOption.Parse(branches.Name, $"branch:{which}")(network).Elements)]
            : [.. network.Elements(ElementKind.Branch)];
        return new(isLodf ? "lodf" : "ptdf", [.. network.Elements(isLodf ? ElementKind.Branch : ElementKind.Bus)], rows.Select(branch =>
        {
            call.Cancellation.ThrowIfCancellationRequested();
            var row = isLodf ? sensitivities.LodfRow(branch.Number) : sensitivities.PtdfRow(branch.Number);
            return (branch.Number, network.Branch(branch.Number), row.Select(value => Math.Round(value, Decimals) + 0.0));
        }));
    }

    private sealed record Factors(string Name, ElementId[] Columns, IEnumerable<(int Row, Branch Branch, IEnumerable<double> Values)> Rows);
}
