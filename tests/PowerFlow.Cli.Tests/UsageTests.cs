using System.Globalization;
using static PowerFlow.Cli.Tests.ToolRun;

namespace PowerFlow.Cli.Tests;

public class UsageTests
{
    [Theory]
    [InlineData("solve", "solve")]
    [InlineData("opf", "argument")]
    [InlineData("opf missing.m", "does not exist")]
    [InlineData("opf CASE --jsn", "--jsn")]
    [InlineData("opf CASE --threads 0", "--threads")]
    [InlineData("opf CASE --threads", "--threads")]
    [InlineData("opf CASE --threads 1 --threads 2", "--threads")]
    [InlineData("opf CASE --effort great", "quick or normal or thorough")]
    [InlineData("opf CASE --linear-solver qr", "auto or lu")]
    [InlineData("opf CASE --time-limit -1", "time")]
    [InlineData("opf CASE --outage wire:3", "wire:3")]
    [InlineData("opf CASE --outage branch:999", "999")]
    [InlineData("opf CASE --profile missing.csv", "missing.csv")]
    [InlineData("opf CASE CASE --report page.html", "one FILE")]
    [InlineData("opf STUDY --report CASE", ".html")]
    [InlineData("opf CASE --save no/such/folder/out.m", "folder")]
    [InlineData("opf CASE --csv CASE", "not a folder")]
    [InlineData("pf CASE --ramp 1", "--ramp")]
    [InlineData("igdt STUDY", "--risk-averse")]
    [InlineData("igdt STUDY --risk-averse", "tolerance")]
    [InlineData("igdt STUDY --risk-averse 5% --risk-seeking 5%", "either")]
    [InlineData("igdt STUDY --risk-averse -0.05", "negative")]
    [InlineData("igdt STUDY --risk-averse 0,05", "0,05")]
    [InlineData("igdt STUDY --risk-averse NaN", "NaN")]
    [InlineData("igdt STUDY --risk-averse 5% --curve 1", "--curve")]
    [InlineData("igdt STUDY --risk-averse 5% --probability", "--wind-error")]
    [InlineData("igdt STUDY --risk-averse 5% --compare variants", "no variants")]
    [InlineData("igdt STUDY --risk-seeking 5% --verify", "risk-averse")]
    [InlineData("igdt CASE --risk-averse 5%", "uncertain")]
    public void Bad_usage_exits_with_2_and_names_its_cause(string line, string cause)
    {
        ToolRun run = Of([.. line.Split(' ').Select(word => word switch { "CASE" => Case, "STUDY" => Study, _ => word })]);

        Assert.Equal((2, ""), (run.Exit, run.Output));
        Assert.Contains(cause, run.Error);
        Assert.DoesNotContain("   at ", run.Error);
    }

    [Theory]
    [InlineData("demo")]
    [InlineData("pf")]
    [InlineData("opf")]
    [InlineData("igdt")]
    [InlineData("contingencies")]
    [InlineData("sensitivities")]
    [InlineData("convert")]
    public void The_manual_describes_every_option_that_the_help_lists(string command)
    {
        ToolRun help = Of(command, "--help");
        string manual = File.ReadAllText(Path.Combine(TestPaths.Repository, "docs", "command-line.md"));
        string[] options = [.. help.Output.Split([' ', '\n', '\r']).Where(word => word.StartsWith("--", StringComparison.Ordinal))];

        Assert.Equal(0, help.Exit);
        Assert.NotEmpty(options);
        Assert.All(options, option => Assert.Contains($"`{option}", manual));
    }

    [Fact]
    public void Without_arguments_it_lists_the_commands()
    {
        ToolRun run = Of();
        Assert.Equal(2, run.Exit);
        Assert.Contains("igdt", run.Output);
    }

    [Theory]
    [InlineData("de-DE")]
    [InlineData("tr-TR")]
    public void Options_and_tables_are_the_same_in_every_locale(string locale)
    {
        static string[] Print() => [.. Of("igdt", Study, "--risk-averse", "2.5%", "--threads", "1", "--all").Output.Split('\n')
            .Where(line => !line.StartsWith("Solver", StringComparison.Ordinal))];

        CultureInfo original = CultureInfo.CurrentCulture;
        try
        {
            CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
            string[] expected = Print();
            CultureInfo.CurrentCulture = new CultureInfo(locale);
            Assert.Contains("2.5 %", expected[1]);
            Assert.Equal(expected, Print());
        }
        finally
        {
            CultureInfo.CurrentCulture = original;
        }
    }
}
