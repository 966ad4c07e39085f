using System.CommandLine;
using System.Text;
using System.Text.Json;
using PowerFlow.Cli.Answers;
using PowerFlow.Cli.Report;
using PowerFlow.Cli.Terminal;
using PowerFlow.Core;
using PowerFlow.Hvdc;

namespace PowerFlow.Cli.Commands;

/// <summary>The options that say where an answer goes, and its delivery there.</summary>
internal sealed class OutputOptions(Command command)
{
    private readonly Option<bool> json = command.AddFlag("--json", "Print one line of JSON for each file, at full precision.");
    private readonly Option<bool> all = command.AddFlag("--all", "Print every row of long tables.");
    private readonly Option<string> report = command.AddPath("--report", "FILE.html", "Write a self-contained page with plots.");
    private readonly Option<string> csv = command.AddPath("--csv", "FOLDER", "Write one CSV file for each table.");
    private readonly Option<string> save =
        command.AddPath("--save", "FILE.m|FILE.json", "Write the solved MATPOWER case, or the JSON result.");

    public bool WantsReport(Invocation call) => call.Has(report);

    public bool SavesCase(Invocation call) => call.Get(save) is { } saved && !IsJson(saved);

    /// <summary>Refuses, before a long solve, what could only fail or do harm after it.</summary>
    public void Check(Invocation call, string[] files)
    {
        if (files.Length > 1 && new[] { report, csv, save }.FirstOrDefault(call.Has) is { } single)
            throw new InputException(single.Name, "it holds one result, so give one FILE");
        if (call.Get(csv) is { } folder && (string.IsNullOrWhiteSpace(folder) || File.Exists(folder)))
            throw new InputException(csv.Name, $"'{folder}' is not a folder");
        if (call.Get(report) is { } page)
            OutputFile.Check(page, ".html", ".htm");
        if (call.Get(save) is not { } saved)
            return;
        OutputFile.Check(saved, ".m", ".json");
        if (IsJson(files[0]) && Path.GetFullPath(saved).Equals(Path.GetFullPath(files[0]), StringComparison.OrdinalIgnoreCase))
            throw new InputException(saved, "the result would replace the study itself");
    }

    public void Print(Invocation call, string file, Answer answer)
    {
        if (call.Get(json))
            WriteJson(call.Streams.Output, file, answer);
        else
            SummaryPrinter.Print(call.Streams, $"{answer.Title}: {file}", answer.Summarize(), answer.IsSolved, call.Get(all));
    }

    /// <summary>Prints before it saves, so that a file that cannot be written does not lose the answer.</summary>
    public void Deliver(Invocation call, string file, Answer answer)
    {
        call.Status.Interrupt(() => Print(call, file, answer));
        if (call.Get(report) is { } page)
            WriteReport(page, file, answer);
        if (call.Get(csv) is { } folder)
            answer.SaveCsv(folder);
        if (call.Get(save) is not { } saved)
            return;
        if (IsJson(saved))
            SaveJson(saved, file, answer);
        else if (answer.Solution is { } state)
            state.Save(saved, AcDcCase.Extension);
        else
            call.Status.WriteLine($"warning: {saved} is not written, because there is no solution");
    }

    private static bool IsJson(string path) => path.EndsWith(".json", StringComparison.OrdinalIgnoreCase);

    private static void WriteReport(string path, string file, Answer answer)
    {
        string title = $"{answer.Title}: {Path.GetFileName(file)}";
        string html = HtmlReport.Write(title, answer.Summarize(), answer.IsSolved, answer.Charts(), answer.Warnings);
        TextFile.Write(path, writer => writer.Write(html));
    }

    private static void SaveJson(string path, string file, Answer answer)
    {
        using var buffer = new MemoryStream();
        WriteJson(buffer, file, answer);
        TextFile.Write(path, writer => writer.Write(Encoding.UTF8.GetString(buffer.GetBuffer(), 0, (int)buffer.Length)));
    }

    private static void WriteJson(Stream output, string file, Answer answer)
    {
        using (var writer = new Utf8JsonWriter(output))
        {
            writer.WriteStartObject();
            writer.WriteString("file", file);
            answer.WriteJson(writer);
            writer.WriteEndObject();
        }
        output.WriteByte((byte)'\n');
        output.Flush();
    }
}
