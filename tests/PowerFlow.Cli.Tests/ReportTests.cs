using System.IO.Compression;
using System.Text.Json;
using System.Text.RegularExpressions;
using static PowerFlow.Cli.Tests.ToolRun;

namespace PowerFlow.Cli.Tests;

public sealed class ReportTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_demo_s_report_opens_with_the_printed_answer_and_has_every_picture()
    {
        var (run, page) = Report("demo");
        string headline = run.Output.Split('\n')[1].TrimEnd();

        Assert.Equal(0, run.Exit);
        Assert.Matches(@"^Wind may fall \d+\.\d % below forecast before cost rises by 5 %\.$", headline);
        Assert.Contains($"<h1>{headline}</h1>", page);
        Assert.Contains("<main class=\"holds\">", page);
        Assert.All(
            ["Radius against tolerance", "LCC against VSC", "Shares of supply", "Reactive power", "Voltage", "Nodal prices", "Capability"],
            title => Assert.Contains($"<figcaption>{title}", page));
        Assert.All(["Generators", "Binding limits", "Wind farms"], title => Assert.Contains($"<summary>{title}", page));
        Assert.DoesNotMatch(@"<script|<link|<img|src=|href=""[^#]|url\([^#]|NaN", page);

        string[] ids = [.. Regex.Matches(page, " id=\"([^\"]+)\"").Select(match => match.Groups[1].Value)];
        Assert.Distinct(ids);
        Assert.All(Regex.Matches(page, @"url\(#([^)]+)\)"), reference => Assert.Contains(reference.Groups[1].Value, ids));
    }

    [Fact]
    public void Names_from_files_stay_text_in_the_page_and_at_the_terminal()
    {
        const string Name = "<b>[red]&\"\u001b風車";
        var farm = new { name = Name, bus = 3, capacityMw = 80, forecastMw = 50, link = new { type = "lcc" } };
        string study = JsonSerializer.Serialize(new { @case = Case, windFarms = new[] { farm } });
        var (run, page) = Report("opf", _folder.Write("study.json", study));

        Assert.Equal(0, run.Exit);
        Assert.Contains("<b>[red]&\" 風車", run.Output);
        Assert.Contains("&lt;b&gt;[red]&amp;&quot; 風車", page);
        Assert.DoesNotContain("<b>", page);
        Assert.DoesNotContain('\u001b', page + run.Output);
    }

    [Fact]
    public void An_infeasible_study_s_report_gives_the_causes_and_draws_nothing()
    {
        var (run, page) = Report("igdt", Study, "--risk-averse", "5%", "--load-scale", "4");

        Assert.Equal(1, run.Exit);
        Assert.Contains("<main class=\"not-solved\">", page);
        Assert.Contains("Why it failed", page);
        Assert.DoesNotContain("<svg", page);
    }

    [Fact]
    public void A_horizon_s_report_shows_its_periods()
    {
        var (_, page) = Report("opf", Study, "--dc", "--profile", _folder.Write("day.csv", "hours,load\n2,0.8\n3,1\n"));
        Assert.Contains("Supply over the horizon", page);
        Assert.Contains("period 2, which has the highest load", page);
        Assert.DoesNotContain("Voltage profile", page);
    }

    [Fact]
    public void A_report_names_every_file_that_was_read_and_the_command_but_no_folder()
    {
        var (_, page) = Report("opf", Study, "--profile", _folder.Write("day.csv", "hours,load\n2,0.8\n3,1\n"), "--load-scale", "0.9");

        Assert.Contains("<dd>small.json, day.csv, estuary.m</dd>", page);
        Assert.Contains("<dd>powerflow opf small.json --profile day.csv --load-scale 0.9 --report report.html</dd>", page);
        Assert.DoesNotContain(Path.GetDirectoryName(Study), page);
    }

    [Theory]
    [InlineData("pf")]
    [InlineData("contingencies")]
    [InlineData("opf")]
    [InlineData("igdt", "--risk-averse", "5%")]
    public void Every_solving_command_writes_a_page_and_a_workbook(string command, params string[] more)
    {
        string book = _folder.PathOf("result.xlsx");
        var (run, page) = Report([command, Study, .. more, "--workbook", book]);

        Assert.InRange(run.Exit, 0, 1);
        Assert.Contains("<figcaption>The grid", page);
        using var zip = ZipFile.OpenRead(book);
        Assert.InRange(zip.Entries.Count(entry => entry.FullName.StartsWith("xl/worksheets/", StringComparison.Ordinal)), 4, 40);
    }

    [Fact]
    public void A_workbook_never_replaces_an_input()
    {
        string input = _folder.Write("grid.m", File.ReadAllText(Case)), link = _folder.PathOf("grid.xlsx");
        File.CreateSymbolicLink(link, input);

        Assert.Contains("would replace the input", Of("pf", input, "--workbook", link).Error);
        Assert.Contains("must end in .xlsx", Of("pf", Case, "--workbook", input).Error);
        Assert.Equal(File.ReadAllText(Case), File.ReadAllText(input));
    }

    private (ToolRun Run, string Page) Report(params string[] arguments)
    {
        string path = _folder.PathOf("report.html");
        return (Of([.. arguments, "--report", path]), File.ReadAllText(path));
    }
}
