using PowerFlow.Core;

namespace PowerFlow.Igdt.Tests.StudyFiles;

public class SeriesFileTests
{
    private const string Load = """{ "file": "../Series/load.csv", "sets": "areaLoadMw" }""";

    private static readonly OptimalPowerFlow Evening = StudyFile.Load(TestPaths.Fixture("Series/evening.json")).OptimalPowerFlow();

    [Fact]
    public void Files_that_begin_at_different_times_are_joined() => Assert.Equal(
        [[610.25, 95, 140.25], [560, 0, 160], [520, 60, 1250.5]],
        Evening.Periods.Select(period => period.Changes.Select(change => change.Value).ToArray()));

    [Fact]
    public void A_saved_study_holds_its_series_stretch_and_weights()
    {
        var study = Evening.ScaleLoad(1.05).WithUncertainty(new Uncertainty().WithGenerator(2, 0.1));
        var loaded = StudyFile.Parse(new StudyFile(study).ToJson()).OptimalPowerFlow();

        Assert.Equal(study.Periods.AsEnumerable(), loaded.Periods);
        Assert.Equal(study.GetUncertainty(), loaded.GetUncertainty());
        Assert.Equal(study.RiskAverse(0.01).Solve().Radius, loaded.RiskAverse(0.01).Solve().Radius);
        Assert.Equal(5, loaded.WithStretch(new DateTime(2030, 7, 15, 21, 0, 0), 5).Periods.Length);
    }

    [Fact]
    public void Uneven_times_with_offsets_are_saved_without_the_cells_that_have_no_value()
    {
        var start = new DateTimeOffset(2030, 3, 31, 1, 0, 0, TimeSpan.FromHours(1));
        var load = new TimeSeries(SeriesQuantity.LoadMw, [start, start.AddMinutes(20), start.AddHours(3), start.AddHours(4)])
            .With(ElementId.Load(3), 200, 210, double.NaN);
        var study = Grids.Estuary.OptimalPowerFlow().WithSeries(load).WithStretch(start.DateTime, 3);

        Assert.Equal(study.Periods.AsEnumerable(), StudyFile.Parse(new StudyFile(study).ToJson()).OptimalPowerFlow().Periods);
    }

    [Fact]
    public void The_load_scale_of_a_study_or_a_variant_applies_to_its_series()
    {
        var file = Read($$""" "series": [{{Load}}], "loadScale": 2, "variants": [{ "name": "Low", "loadScale": 0.5 }] """);

        Assert.Equal(1401, file.OptimalPowerFlow().Periods[0].Changes[0].Value);
        Assert.Equal(350.25, file.Variants[0].Study.Periods[0].Changes[0].Value);
    }

    [Theory]
    [InlineData(""" "hours": 2 """, "the study has none")]
    [InlineData($$""" "series": [{{Load}}], "from": "tomorrow" """, "'tomorrow' is not a date")]
    [InlineData($$""" "series": [{{Load}}], "hours": 7 """, "it ends at 2030-07-16T02:00")]
    [InlineData($$""" "series": [{{Load}}], "periods": [{}] """, "either from series")]
    [InlineData(""" "series": [{ "file": "../Series/load.csv" }] """, "'sets' is missing")]
    [InlineData(""" "series": [{ "file": "../Series/load.csv", "sets": "load" }] """, "must be one of areaLoadMw")]
    [InlineData(""" "series": [{ "file": "../Series/wind.csv", "sets": "availableMw" }] """, "'Skär' names no generator or farm")]
    [InlineData(""" "series": [{ "sets": "loadMw" }] """, "exactly one of the fields file, start, times")]
    [InlineData(""" "series": [{ "sets": "loadMw", "start": "2030-07-15" }] """, "columns with their start")]
    [InlineData(""" "series": [{ "sets": "loadMw", "start": "2030-07-15", "columns": [] }] """, "no column")]
    [InlineData(""" "uncertainty": { "fuels": { "solar": 1 } } """, "the case names none")]
    public void Mistakes_are_named(string fields, string message) =>
        Assert.Contains(message, Assert.Single(Assert.Throws<InputException>(() => Read(fields)).Problems).Message);

    private static StudyFile Read(string fields) => StudyText.Read($$"""{ "case": "estuary.m", {{fields}} }""");
}
