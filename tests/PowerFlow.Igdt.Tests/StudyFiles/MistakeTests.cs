using System.Text.Json.Nodes;
using PowerFlow.Core;

namespace PowerFlow.Igdt.Tests.StudyFiles;

public class MistakeTests
{
    private const string Farm = "'name': 'A', 'bus': 3, 'capacityMw': 100, 'forecastMw': 80";

    [Fact]
    public void Every_problem_is_listed_with_its_line_and_field()
    {
        var error = Assert.Throws<InputException>(() => StudyText.Read("""
            {
              "case": "estuary.m",
              "loadScael": 1.2,
              "pools": [{ "bus": 5, "pricePerMwh": "40", "pMaxMw": 10 }],
              "windFarms": [
                { "name": "A", "bus": 77, "capacityMw": 100, "forecastMw": 80 },
                { "name": "B", "bus": 3, "capacity": 100, "forecastMw": 80,
                  "link": { "type": "hvac" } }
              ],
              "periods": [{}, { "hours": 0 }]
            }
            """));

        Assert.Equal(
            [
                "s.json, line 3", "s.json, line 4, pools[1].pricePerMwh", "s.json, line 6, windFarms[1]", "s.json, line 7, windFarms[2]",
                "s.json, line 7, windFarms[2]", "s.json, line 8, windFarms[2].link.type", "s.json, line 10, periods[2]",
            ],
            error.Problems.Select(problem => problem.Place));
        Assert.Equal("unknown field 'loadScael'; did you mean 'loadScale'?", error.Problems[0].Message);
        Assert.Equal("unknown field 'capacity'; did you mean 'capacityMw'?", error.Problems[3].Message);
    }

    [Theory]
    [InlineData("'formatVersion': 2, 'new': 1", "this is format version 2")]
    [InlineData("'loadScale': 1, 'LoadScale': 2", "given twice")]
    [InlineData("'loadScale': 1e999", "too large")]
    [InlineData("'loadScale': null", "found null")]
    [InlineData("'loadScale': -1", "must not be negative")]
    [InlineData("'loadScale': 1,2", "decimals take a point")]
    [InlineData("'loadScale': 1 'name': 'x'", "comma")]
    [InlineData("loadScale: 1", "double quotes")]
    [InlineData("\u201Cname\u201D: 1", "straight double quotes")]
    [InlineData(@"'profile': 'data\day.csv'", "doubled backslashes")]
    [InlineData(@"'profile': 'data\new.csv'", "doubled backslashes")]
    [InlineData(@"'name': '\ud800'", "no character")]
    [InlineData("'profile': 'absent.csv'", "absent.csv")]
    [InlineData("'profile': 'day.csv', 'periods': []", "not both")]
    [InlineData("'pools': {}", "expected a list")]
    [InlineData("'pools': [{ 'bus': 5.5, 'pricePerMwh': 1, 'pMaxMw': 1 }]", "whole number")]
    [InlineData("'pools': [{ 'bus': 5, 'pricePerMwh': 1, 'pMinMw': 2, 'pMaxMw': 1 }]", "pMinMw is above pMaxMw")]
    [InlineData("'windFarms': [{ 'name': 'A', 'bus': 3, 'capacityMw': 100, 'forecastMw': 120 }]", "capacity")]
    [InlineData("'windFarms': [{ " + Farm + " }, { " + Farm + " }]", "windFarms[2]")]
    [InlineData("'windFarms': [{ " + Farm + ", 'link': { 'type': 'vsc', 'bridges': 2 } }]", "unknown field 'bridges'")]
    [InlineData("'windFarms': [{ " + Farm + ", 'link': { 'type': 'lcc', 'tapMin': 2, 'tapMax': 1 } }]", "tap")]
    [InlineData("'windFarms': [{ " + Farm + ", 'hub': 'H' }]", "exactly one of the fields bus, hub")]
    [InlineData("'hubs': [{ 'name': 'North' }], 'windFarms': [{ 'name': 'A', 'hub': 'Nort', 'capacityMw': 9, 'forecastMw': 1 }]",
        "did you mean 'North'")]
    [InlineData("'security': { 'outages': [{ 'branch': 7 }] }", "at most 6")]
    [InlineData("'security': { 'outages': [{ 'windFarm': 'A' }] }", "no wind farm named 'A'")]
    [InlineData("'security': { 'everySingleOutage': ['lines'] }", "one of branches, generators, devices")]
    [InlineData("'generatorCosts': [{ 'bus': 3, 'perMwh': 1 }]", "no generator at bus 3")]
    [InlineData("'generatorCosts': [{ 'points': [{ 'mw': 0, 'perHour': 0 }] }]", "two points")]
    [InlineData("'forecastErrors': { 'wind': { 'type': 'uniform', 'min': 1, 'max': 0 } }", "below max")]
    [InlineData("'variants': [{ 'name': 'V', 'link': { 'type': 'vsc' } }]", "no wind farm has a link")]
    [InlineData("'variants': [{ 'name': 'V', 'case': 'small.json' }]", "not another study")]
    [InlineData("'grid': { 'buses': [{ 'id': 1 }] }", "a case or a grid, not both")]
    [InlineData("'edits': [{ 'branch': 2, 'set': { 'rating': 5 } }]", "did you mean 'ratingMva'")]
    [InlineData("'edits': [{ 'branch': 2 }]", "'set' is missing")]
    [InlineData("'edits': [{ 'bus': 99, 'set': {} }]", "there is no bus 99")]
    [InlineData("'edits': [{ 'generator': 'Gas', 'set': {} }]", "no generator named 'Gas'")]
    [InlineData("'edits': [{ 'addBranch': { 'fromBus': 1, 'toBus': 99, 'xPu': 0.1 } }]", "99")]
    [InlineData("'solver': { 'tolerance': 0 }", "above 0")]
    public void A_mistake_is_named(string fields, string complaint) =>
        Assert.Contains(complaint, Complaint($"{{ 'case': 'estuary.m', {fields} }}".Replace('\'', '"')), StringComparison.Ordinal);

    [Theory]
    [InlineData(" ", "empty")]
    [InlineData("[]", "expected an object")]
    [InlineData("{}", "'case' is missing")]
    [InlineData("{ \"case\": \"absent.m\" }", "absent.m")]
    [InlineData("{ \"case\": \"estuary.m\"", "ends before")]
    [InlineData("{ \"case\": \"estuary.m\" }\n{}", "line 2")]
    public void A_file_that_is_no_study_is_refused(string text, string complaint) =>
        Assert.Contains(complaint, Complaint(text), StringComparison.Ordinal);

    [Fact]
    public void Reading_stops_at_the_limits()
    {
        Assert.Contains("nested", Complaint(new string('[', 200_000)), StringComparison.Ordinal);
        Assert.Contains("limit is 10000", Complaint(ListOf("pools", 10_001)), StringComparison.Ordinal);
        Assert.Equal(201, Assert.Throws<InputException>(() => StudyText.Read(ListOf("periods", 100_000))).Problems.Length);

        static string ListOf(string field, int count) =>
            $"{{ \"case\": \"estuary.m\", \"{field}\": [{string.Join(',', Enumerable.Repeat(1, count))}] }}";
    }

    [Fact]
    public void Damaged_text_gives_a_study_or_an_input_error()
    {
        const string Letters = "{}[]\",:/*\\-+.eE0919 \n\0é\ud800tfn";
        string clean = StudyText.Of("version1.json");
        Survives(1000, random =>
        {
            int at =
                random.Next(clean.Length), length = Math.Min(random.Next(4) == 0 ? random.Next(200) : random.Next(2), clean.Length - at);
            return random.Next(4) switch
            {
                0 => clean.Remove(at, length),
                1 => clean.Insert(random.Next(clean.Length), clean.Substring(at, length)),
                2 => clean[..at],
                _ => clean.Remove(at, Math.Min(length, 1)).Insert(at, Letters[random.Next(Letters.Length)].ToString()),
            };
        });
    }

    [Fact]
    public void Wrong_values_give_a_study_or_an_input_error()
    {
        string[] values = ["0", "-1", "0.5", "1e308", "-1e308", "1e-320", "4294967297", "\"\"", "\"Shoal\"", "\"lcc\"", "\"/\"", "null",
            "true", "[]", "[[]]", "{}"];
        JsonNode clean = StudyText.Tree(StudyText.Of("version1.json"));
        Survives(500, random =>
        {
            JsonNode document = clean.DeepClone();
            for (int changes = random.Next(1, 4); changes > 0; changes--)
            {
                JsonNode[] nodes = [.. StudyText.Descendants(document)];
                nodes[random.Next(nodes.Length)].ReplaceWith(JsonNode.Parse(values[random.Next(values.Length)]));
            }
            return document.ToJsonString();
        });
    }

    private static void Survives(int rounds, Func<Random, string> damage)
    {
        int refused = 0;
        for (int seed = 0; seed < rounds; seed++)
        {
            Exception error = Record.Exception(() => StudyText.Read(damage(new Random(seed))));
            Assert.True(error is null or InputException, $"seed {seed}: {error}");
            refused += error is null ? 0 : 1;
        }
        Assert.InRange(refused, rounds / 4, rounds - 1);
    }

    private static string Complaint(string text) => Assert.Throws<InputException>(() => StudyText.Read(text)).Message;
}
