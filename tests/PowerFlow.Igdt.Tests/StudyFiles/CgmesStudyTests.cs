using PowerFlow.Core;

namespace PowerFlow.Igdt.Tests.StudyFiles;

public class CgmesStudyTests
{
    private static readonly string Path = TestPaths.Fixture("Cgmes/firth.json");

    [Fact]
    public void At_the_radius_the_wind_behind_the_link_leaves_the_cost_at_its_target()
    {
        var study = StudyFile.Load(Path).OptimalPowerFlow();
        var result = study.RiskAverse(0.05).Solve();
        Assert.Equal(SolveStatus.Solved, result.Status);

        // Gas at 60 per MWh replaces the wind, less the 1 to 3 % that the link would have lost of it.
        double cost = study.Solve().Cost;
        Assert.InRange(result.Radius * 400 * 60 / (0.05 * cost), 1.0, 1.03);
        var calmer = study.Network.WithGenerator(3, unit => unit with { AvailableMw = 400 * (1 - result.Radius) });
        Assert.Equal(1.05, calmer.OptimalPowerFlow().Solve().Cost / cost, 1e-5);
    }

    [Fact]
    public void Costs_go_by_id_then_by_fuel_then_to_the_rest() => Assert.Equal(
        [60, 110, 0], StudyFile.Load(Path).Network.Generators.Select(unit => unit.Cost!.Coefficients.Sum()));

    [Fact]
    public void A_study_of_a_model_saves_as_one_file_with_the_same_answer()
    {
        var file = StudyFile.Load(Path);
        double radius = file.OptimalPowerFlow().RiskAverse(0.05).Solve().Radius;
        Assert.Equal(radius, StudyFile.Parse(file.ToJson()).OptimalPowerFlow().RiskAverse(0.05).Solve().Radius, 1e-9);
    }
}
