using System.CommandLine;
using System.Text;
using System.Text.Json;
using PowerFlow.Cli.Answers;
using PowerFlow.Cli.Terminal;
using PowerFlow.Common;
using PowerFlow.Core;
using PowerFlow.Hvdc;
using PowerFlow.Reports;

namespace PowerFlow.Cli.Commands;

/// <summary>The options that say where an answer goes, and its delivery there.</summary>
internal sealed class OutputOptions(Command command)
{
    private readonly Option<bool> json = command.AddFlag("--json", "Print one line of JSON for each file, at full precision.");
    private readonly Option<bool> all = command.AddFlag("--all", "Print every row of long tables.");
    private readonly Option<string> report = command.AddPath("--report", "FILE.html", "Write a self-contained page with plots.");
    private readonly Option<string> workbook = command.AddPath("--workbook", "FILE.xlsx", "Write a workbook with a sheet for each table.");
    private readonly Option<string> csv = command.AddPath("--csv", "FOLDER", "Write one CSV file for each table.");
    private readonly Option<string> save =
        command.AddPath("--save", "FILE", "Write the solved case (.m or .raw), or the result (.json).");

    public bool WantsReport(Invocation call) => call.Has(report);

    /// <summary>Refuses, before a long solve, what could only fail or do harm after it.</summary>
    public void Check(Invocation call, string[] files)
    {
        if (files.Length > 1 && new[] { report, workbook, csv, save }.FirstOrDefault(call.Has) is { } single)
            throw new InputException(single.Name, "it holds one result, so give one FILE");
        if (call.Get(csv) is { } folder)
        {
            if (string.IsNullOrWhiteSpace(folder))
                throw new InputException(csv.Name, $"'{folder}' is not a folder");
            new OutputFolder(folder).Check(call.Outputs);
        }
        if (call.Get(report) is { } page)
            call.Outputs.AddFile(page, ".html", ".htm");
        if (call.Get(workbook) is { } book)
            call.Outputs.AddFile(book, ".xlsx");
        if (call.Get(save) is { } saved)
            call.Outputs.AddFile(saved, ".m", ".raw", ".json");
        call.Outputs.Protect(files[0]);
    }

    /// <summary>Refuses beforehand to save a case, for an answer that will have none.</summary>
    public void RefuseCase(Invocation call, string reason)
    {
        if (call.Get(save) is { } saved && !IsJson(saved))
            throw new InputException(save.Name, $"{reason}; give a name that ends in .json");
    }

    public static ExitCode CodeOf(Answer answer) =>
        answer.IsPartlyRefused ? ExitCode.BadInput : answer is { IsSolved: true, IsSecure: true } ? ExitCode.Solved : ExitCode.NotSolved;

    public static void WriteAnswer(Utf8JsonWriter writer, string file, Answer answer)
    {
        writer.WriteString("file", file);
        answer.WriteJson(writer);
    }

    /// <summary>What prints lines of JSON as they come, or null if none are asked for.</summary>
    public Action<string>? LinePrinter(Invocation call) => !call.Get(json) ? null : line =>
        OutputFile.Attempt("standard output", () => call.Status.Interrupt(() =>
        {
            call.Streams.Output.Write(Encoding.UTF8.GetBytes(line + "\n"));
            call.Streams.Output.Flush();
        }));

    public void Print(Invocation call, string file, Answer answer)
    {
        if (!call.Get(json))
            SummaryPrinter.Print(call.Streams, file, answer.Report, call.Get(all));
        else if (!answer.IsStreamed)
            WriteJson(call.Streams.Output, file, answer);
    }

    /// <summary>Tries every output, so that one that cannot be written does not lose the answer.</summary>
    public void Deliver(Invocation call, string file, Answer answer)
    {
        List<InputProblem> problems = [];
        Attempt("standard output", name => OutputFile.Attempt(name, () => call.Status.Interrupt(() => Print(call, file, answer))));
        Attempt(call.Get(report), page => Described(call, file, answer).Save(page));
        Attempt(call.Get(workbook), book => Described(call, file, answer).Save(book));
        Attempt(call.Get(csv), folder => new OutputFolder(folder).Fill(draft => SaveTables(draft, file, answer), Warn));
        Attempt(call.Get(save), saved =>
        {
            if (IsJson(saved))
                OutputFile.WriteBytes(saved, stream => WriteJson(stream, file, answer));
            else if (answer.Solution is { } state)
                state.Save(saved, AcDcCase.Extension).ToList().ForEach(warning => Warn($"{saved}: {warning}"));
            else
                Warn($"{saved} is not written, because there is no solution");
        });
        InputException.ThrowIfAny(problems);

        void Warn(string message) => call.Status.WriteLine($"warning: {message}");

        void Attempt(string? target, Action<string> write)
        {
            try
            {
                if (target is not null)
                    write(target);
            }
            catch (InputException error)
            {
                problems.AddRange(error.Problems);
            }
        }
    }

    private static bool IsJson(string path) => path.EndsWith(".json", StringComparison.OrdinalIgnoreCase);

    /// <summary>A report is sent on, so its command names files without the folders of this machine.</summary>
    private static Report Described(Invocation call, string file, Answer answer)
    {
        var words = call.Line.Tokens.Select(token => token.Value)
            .Select(word => word == file || call.Outputs.Has(word) || Path.IsPathRooted(word)
                ? Path.GetFileName(word.TrimEnd('/', '\\'))
                : word)
            .Select(word => word.Contains(' ') ? $"\"{word}\"" : word);
        return answer.Report with
        {
            Files = [.. call.Outputs.Inputs.Prepend(file).DistinctBy(Path.GetFullPath)],
            Notes = [("Command", $"powerflow {string.Join(' ', words)}")],
        };
    }

    /// <summary>Tables alone do not show whether they are a solution, or where a solve stopped.</summary>
    private static void SaveTables(string folder, string file, Answer answer)
    {
        answer.SaveCsv(folder);
        var tables = new ResultTables();
        tables.AddRow(OutputFolder.StatusTable).Add("file", file).Add("study", answer.Report.Kind)
            .Add("status", JsonNamingPolicy.CamelCase.ConvertName(answer.Status.ToString()))
            .Add("exitCode", (int)CodeOf(answer))
            .Add("answer", answer.Report.ToString());
        tables.Finish().SaveCsv(folder);
    }

    private static void WriteJson(Stream output, string file, Answer answer)
    {
        using (var writer = new Utf8JsonWriter(output))
        {
            writer.WriteStartObject();
            WriteAnswer(writer, file, answer);
            writer.WriteEndObject();
        }
        output.WriteByte((byte)'\n');
        output.Flush();
    }
}
