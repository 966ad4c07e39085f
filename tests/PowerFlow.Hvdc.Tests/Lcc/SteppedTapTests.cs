using PowerFlow.Core;

namespace PowerFlow.Hvdc.Tests.Lcc;

public class SteppedTapTests
{
    [Fact]
    public void An_optimum_ends_on_positions_which_a_saved_case_keeps()
    {
        using var folder = new ScratchFolder();
        var result = Line(9).OptimalPowerFlow().Solved();

        result.State.Save(folder.PathOf("solved.m"), AcDcCase.Extension);
        var again = AcDcCase.Load(folder.PathOf("solved.m")).Flow();

        Assert.Equal(result.Cost - Line(null).OptimalPowerFlow().Solved().Cost, result.RoundingCost.Value, 0.05);
        Assert.All(result.State.Dc().Converters.Zip(again.Dc().Converters), pair =>
        {
            var (chosen, kept) = pair;
            Assert.Equal(5, chosen.TapPositionBefore);
            Assert.Equal(0.9 + 0.025 * (chosen.TapPositionAfter.Value - 1), chosen.Tap.Value, 1e-12);
            Assert.Equal(chosen.TapPositionAfter is 1 or 9, chosen.TapAtLimit is not null);
            Assert.Equal((chosen.TapPositionAfter, chosen.TapPositionAfter), (kept.TapPositionBefore, kept.TapPositionAfter));
            Assert.Equal(chosen.AngleDeg.Value, kept.AngleDeg.Value, 1e-2);
        });
    }

    [Fact]
    public void A_single_position_is_refused() =>
        Assert.Contains("the number of tap positions", Assert.Throws<InputException>(() => Line(1).Optimum()).Message);

    private static Network Line(int? positions) => TestGrids.Stiff(1, 1).AddDcGrid(TestGrids.Link(
        TestGrids.Lcc(LccRole.Rectifier, 1, DcControl.Power(300)) with { TapPositions = positions, PMaxMw = 500 },
        TestGrids.Lcc(LccRole.Inverter, 2, DcControl.Voltage(1)) with { TapPositions = positions }));
}
