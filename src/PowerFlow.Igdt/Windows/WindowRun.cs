using System.ComponentModel;
using System.Reflection;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using PowerFlow.Core;
using PowerFlow.Igdt.StudyFiles;
using PowerFlow.Igdt.Windows;
using static System.FormattableString;

namespace PowerFlow.Igdt;

/// <summary>
/// One question, put to each of some <see cref="StudyWindows"/>. <see cref="WindowExtensions"/> makes it. It is immutable and safe to
/// share between threads.
/// </summary>
public sealed class WindowRun
{
    private readonly string question;
    private readonly Func<Window, CancellationToken, (WindowResult Row, Action<Utf8JsonWriter> WriteJson)> answer;

    /// <summary>A run with a question of your own.</summary>
    /// <param name="windows">The windows.</param>
    /// <param name="question">Everything beside the study on which the answers depend. A log of another text is not taken up.</param>
    /// <param name="answer">
    /// Gives a window's row, and what writes its whole answer into an open object. Several threads call it at once.
    /// </param>
    [EditorBrowsable(EditorBrowsableState.Advanced)]
    public WindowRun(
        StudyWindows windows, string question, Func<Window, CancellationToken, (WindowResult Row, Action<Utf8JsonWriter> WriteJson)> answer)
    {
        ArgumentNullException.ThrowIfNull(windows);
        ArgumentNullException.ThrowIfNull(question);
        ArgumentNullException.ThrowIfNull(answer);
        (Windows, this.question, this.answer) = (windows, question, answer);
    }

    /// <summary>The windows.</summary>
    public StudyWindows Windows { get; }

    /// <summary>The file given to <see cref="WithLog"/>, if any.</summary>
    public string? LogPath { get; private init; }

    /// <summary>The file from which the study came, if the answers also depend on its variants, errors or sampling.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public StudyFile? Source { get; init; }

    /// <summary>
    /// Adds each window to a file as soon as it is finished, as one line of JSON, and solves none that the file already has. So a run that
    /// was stopped goes on where it was. <see cref="WindowResults.Join"/> joins the logs of several parts.
    /// </summary>
    public WindowRun WithLog(string path) =>
        new(Windows, question, answer) { LogPath = path ?? throw new ArgumentNullException(nameof(path)), Source = Source };

    /// <summary>
    /// Solves the windows side by side, and keeps only a row of each. One whose input is refused does not stop the others.
    /// </summary>
    /// <param name="onLine">Is given each window's whole answer as one line of JSON, in order, as soon as its turn comes.</param>
    /// <param name="cancellationToken">Stops the run.</param>
    /// <exception cref="InputException">
    /// A series has a wrong value; the log cannot be written or is of another study, question or release; or a log or lines are asked of a
    /// study that cannot be saved, and so cannot be told from another.
    /// </exception>
    /// <exception cref="OperationCanceledException">The run was cancelled. Its log has what was finished.</exception>
    public WindowResults Solve(Action<string>? onLine = null, CancellationToken cancellationToken = default)
    {
        var run = LogPath is null && onLine is null ? null : Identify();
        using var finished = new FinishedWindows(run, keepsLines: onLine is not null);
        using var log = LogPath is null ? null : new WindowLog(LogPath, finished);
        List<WindowResult> rows = [];
        foreach (var (row, line) in Windows.Solve(Work, cancellationToken))
        {
            rows.Add(row);
            onLine?.Invoke(line ?? finished.Line(row.Number));
        }

        return new(rows, Windows.Total) { Study = Windows.Study, Resumed = Windows.Numbers.Count(IsDone) };

        bool IsDone(int number) => finished.Has(number) && finished.Row(number).Status is not null;

        (WindowResult, string?) Work(Window window, CancellationToken token)
        {
            if (IsDone(window.Number))
                return (finished.Row(window.Number), null);
            var (row, writeJson) = Answer(window, token);
            row = row with { Number = window.Number, From = window.From, StartHours = window.StartHours, Hours = window.Hours };
            string? line = run is null ? null : new WindowLine(run, row).Write(writeJson);
            log?.Add(line!);
            return (row, onLine is null ? null : line);
        }
    }

    private (WindowResult Row, Action<Utf8JsonWriter> WriteJson) Answer(Window window, CancellationToken cancellation)
    {
        try
        {
            return answer(window, cancellation);
        }
        catch (InputException refusal)
        {
            return (new() { Message = refusal.Message, Warnings = [refusal.Message] }, Write);

            void Write(Utf8JsonWriter writer)
            {
                writer.WriteString("status", WindowLine.Refused);
                writer.WriteString("message", refusal.Message);
            }
        }
    }

    /// <summary>A saved study holds all that its answers depend on, whatever files it came from.</summary>
    private RunIdentity Identify()
    {
        var whole = new StudyFile(Windows.Study)
        {
            Variants = Source?.Variants ?? [],
            Sampling = Source?.Sampling,
            ForecastErrors = Source?.ForecastErrors,
        };
        string? release = typeof(WindowRun).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()?.InformationalVersion;
        using var hash = SHA256.Create();
        using (var sink = new CryptoStream(Stream.Null, hash, CryptoStreamMode.Write))
        {
            StudyWriter.Write(whole, sink);
            sink.Write(Encoding.UTF8.GetBytes(Invariant($"\n{release}\n{Windows.Hours:R}\n{question}")));
        }

        return new(Convert.ToHexStringLower(hash.Hash!, 0, 16), Windows.Total);
    }
}
