namespace PowerFlow.Cli.Tests;

public class SecurityTests
{
    private static readonly string[] OneOutage = ["opf", ToolRun.Study, "--outage", "branch:1"];

    [Fact]
    public void Less_freedom_after_an_outage_never_costs_less()
    {
        double corrective = ToolRun.Solved([.. OneOutage, "--redispatch", "1"]).Number("objective");
        double preventive = ToolRun.Solved([.. OneOutage, "--security", "preventive"]).Number("objective");
        double emergency = ToolRun.Solved([.. OneOutage, "--security", "preventive", "--rating", "emergency"]).Number("objective");

        Assert.True(corrective < preventive);
        Assert.True(emergency <= preventive + 0.01);
    }

    [Fact]
    public void The_tables_hold_the_states_after_outages_and_the_actions_asked_for()
    {
        using var folder = new ScratchFolder();
        var run = ToolRun.Of([.. OneOutage, "--actions", "farm:Bank", "--redispatch", "1", "--csv", folder.PathOf("tables")]);

        Assert.Equal(0, run.Exit);
        Assert.Contains("branch 1", File.ReadAllText(folder.PathOf("tables/outageBuses.csv")), StringComparison.Ordinal);
        Assert.Contains("Bank", File.ReadAllText(folder.PathOf("tables/actions.csv")), StringComparison.Ordinal);
        Assert.Contains("Bank", File.ReadAllText(folder.PathOf("tables/responseBranches.csv")), StringComparison.Ordinal);
    }
}
