using System.Text.Json;
using CsCheck;
using PowerFlow.Core;
using PowerFlow.Hvdc;
using PowerFlow.Igdt.Strategies;
using static PowerFlow.Igdt.Tests.Grids;

namespace PowerFlow.Igdt.Tests.Strategies;

public class CurveTests
{
    [Fact]
    public void The_radius_never_falls_as_the_tolerance_grows()
    {
        var random = new PCG(1, 2024);
        var cases = Gen.Select(Gen.Double[0.8, 1.2], Gen.Double[0, 0.4], Gen.Double[20, 150], Gen.Double[0.02, 0.8], Gen.Bool);
        for (int k = 0; k < 8; k++)
        {
            var (loadScale, loadWeight, forecast, tolerance, averse) = cases.Generate(random, null, out _);
            var study =
                Small.WithNetwork(Small.Network.ScaleLoad(loadScale).WithWindFarm("Skär", farm => farm with { ForecastMw = forecast }))
                .WithUncertainty(new() { Load = k % 2 * loadWeight });

            var points = (averse ? study.RiskAverse(tolerance) : study.RiskSeeking(tolerance)).SolveCurve(13).Points;

            Assert.All(points, point => Assert.NotNull(point.LimitedBy));
            Assert.All(
                points.Zip(points.Skip(1)), pair => Assert.True(pair.Second.Radius >= pair.First.Radius - 1e-6, $"case {k}: {pair}"));
        }
    }

    [Fact]
    public void Each_point_is_the_answer_to_its_own_tolerance()
    {
        InfoGapCurve curve = Small.RiskAverse(0.6).SolveCurve(7);

        Assert.Equal([0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6], curve.Points.Select(point => Math.Round(point.Tolerance, 12)));
        Assert.Equal([RadiusLimit.Cost, RadiusLimit.Range], curve.Points.Select(point => point.LimitedBy.Value).Distinct());
        Assert.All(
            curve.Points, point => Assert.Equal(Small.RiskAverse(point.Tolerance).WithBase(curve.Base).Solve().Radius, point.Radius, 1e-6));
    }

    [Fact]
    public void The_number_of_threads_changes_no_digit()
    {
        Assert.Equal(Trace(1), Trace(3));

        static string Trace(int threads) => Small.WithThreads(threads).RiskAverse(0.3).SolveCurve(25).ToJson();
    }

    [Theory]
    [InlineData(1, new[] { 1 })]
    [InlineData(7, new[] { 7 })]
    [InlineData(8, new[] { 4, 4 })]
    [InlineData(21, new[] { 11, 10 })]
    [InlineData(23, new[] { 6, 6, 6, 5 })]
    [InlineData(44, new[] { 11, 11, 11, 11 })]
    public void Segments_come_in_pairs_and_keep_the_order_of_the_points(int count, int[] lengths)
    {
        int[] points = [.. Enumerable.Range(0, count)];

        int[][] segments = CurveTracer.Split(points);

        Assert.Equal(lengths, segments.Select(segment => segment.Length));
        Assert.Equal(points, segments.SelectMany(segment => segment));
    }

    [Fact]
    public void Progress_counts_every_point_in_order()
    {
        var reports = new List<StudyProgress>();
        Plate().OptimalPowerFlow().WithThreads(2).WithStudyProgress(new Listener<StudyProgress>(reports.Add))
            .RiskAverse(0.3).SolveCurve(14);
        Assert.Equal(Enumerable.Range(0, 15).Select(done => (done, 14)), reports.Select(report => (report.Completed, report.Total)));
    }

    [Fact]
    public void A_curve_interpolates_between_solved_points_only()
    {
        InfoGapCurve curve = Plate().OptimalPowerFlow().RiskSeeking(0).SolveCurveAt([0.2, 0.4, 0.1]);

        Assert.Equal(0.3, curve.RadiusAt(0.15), 1e-5);
        Assert.Equal([double.NaN, double.NaN], [curve.RadiusAt(0.05), curve.RadiusAt(0.3)]);
        JsonElement last = JsonDocument.Parse(curve.ToJson()).RootElement.GetProperty("curve")[2];
        Assert.Equal(("unreachable", "range"), (last.GetProperty("status").GetString(), last.GetProperty("limitedBy").GetString()));
    }
}
