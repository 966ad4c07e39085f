using PowerFlow.Core;
using PowerFlow.Hvdc;
using PowerFlow.Igdt.Tests.StudyFiles;

namespace PowerFlow.Igdt.Tests.Strategies;

public class MovingTapTests
{
    private const string Text = """
        {
          "case": "estuary.m",
          "windFarms": [{ "name": "Sea", "bus": 3, "capacityMw": 150, "forecastMw": 110, "link": { "type": "lcc", "tapPositions": 13 } }],
          "transformers": [
            { "branch": 6, "shiftMinDeg": -1, "shiftMaxDeg": 1, "positions": 5 },
            { "branch": 2, "ratioMin": 0.95, "ratioMax": 1.05, "positions": 21 }
          ],
          "switchedShunts": [{ "bus": 5, "minMvar": 0, "maxMvar": 60, "positions": 4 }]
        }
        """;

    private static readonly OptimalPowerFlow Study = StudyText.Read(Text).OptimalPowerFlow();

    [Theory]
    [InlineData(true, false)]
    [InlineData(false, false)]
    [InlineData(true, true)]
    public void The_least_cost_at_the_radius_is_the_target_and_a_shifter_at_its_limit_is_named(bool isAverse, bool isLinear)
    {
        OptimalPowerFlow study = isLinear ? Study.Linear() : Study;

        InfoGapResult result = (isAverse ? study.RiskAverse(0.03) : study.RiskSeeking(0.03)).Solve();

        Assert.Equal(RadiusLimit.Cost, result.LimitedBy);
        Grids.AssertNear(result.TargetCost, study.At(isAverse ? result.Radius : -result.Radius).Solve().Cost, 1e-4);
        Assert.NotNull(result.Dispatch.RoundingCost);
        Assert.Equal(5, result.Dispatch.State.Controls.Single(control => control.Kind == ControlKind.PhaseTap).PositionAfter);
        Assert.Contains(result.Explanation.Limits, effect => effect.Limit.Quantity == "phase shift");
    }

    [Fact]
    public void A_study_file_of_the_solved_network_starts_from_the_new_positions()
    {
        GridState first = Study.Solve().State;

        GridState second = StudyFile.Parse(new StudyFile(Study.WithNetwork(first.ToNetwork())).ToJson()).OptimalPowerFlow().Solve().State;

        Assert.Equal(3, first.Controls.Length);
        Assert.Equal(first.Controls.Select(control => control.After), second.Controls.Select(control => control.Before));
        Assert.NotNull(first.WindFarms()[0].Link.Inverter.TapPositionAfter);
        Assert.Equal(first.WindFarms()[0].Link.Inverter.TapPositionAfter, second.WindFarms()[0].Link.Inverter.TapPositionBefore);
    }

    [Theory]
    [InlineData("\"bus\": 5", "\"bus\": 9", "line 8, switchedShunts[1].bus: there is no bus 9")]
    [InlineData("0.95", "1.15", "line 6, transformers[2]: the range is crossed")]
    [InlineData("\"minMvar\": 0", "\"minMvar\": 70", "line 8, switchedShunts[1]: the range is crossed")]
    [InlineData("\"shiftMinDeg\": -1,", "", "line 5, transformers[1]: give both")]
    public void A_bad_entry_is_refused_with_its_place(string good, string bad, string expected) =>
        Assert.Contains(expected,
            Assert.Throws<InputException>(() => StudyText.Read(Text.Replace(good, bad, StringComparison.Ordinal))).Message);
}
