using System.Text.RegularExpressions;
using PowerFlow.Core;

namespace PowerFlow.Hvdc.Tests.Formats;

public partial class MutationTests
{
    private static readonly string[] Values =
    [
        "0", "-1", "1", "2", "3", "4", "7", "0.5", "90", "1e308", "-1e308", "1e-320", "1e-170", "1e170", "Inf", "-Inf", "NaN",
        "2147483648", "'x'", "",
    ];

    [Theory]
    [InlineData("strait.m", "mpc.dcpol")]
    [InlineData("strait.raw", "'POLE A'")]
    public void A_damaged_file_gives_a_network_that_can_be_studied_or_an_input_error(string name, string dcStart)
    {
        string text = File.ReadAllText(TestPaths.Fixture(name));
        int start = text.IndexOf(dcStart, StringComparison.Ordinal), loaded = 0, refused = 0;
        var random = new Random(5);
        for (int trial = 0; trial < 600; trial++)
        {
            string damaged = text;
            for (int changes = random.Next(1, 3); changes > 0; changes--)
                damaged = Mutate(damaged, start, random);
            try
            {
                Study(Network.Parse(damaged, name, AcDcCase.Extension));
                loaded++;
            }
            catch (InputException)
            {
                refused++;
            }
            catch (Exception other)
            {
                Assert.Fail($"{other}\n{damaged[start..]}");
            }
        }
        Assert.True(loaded > 100 && refused > 100, $"{loaded} loaded, {refused} refused");
    }

    private static void Study(Network network)
    {
        network.WriteMatpower(TextWriter.Null, AcDcCase.Extension);
        var priced = network.WithGenerators((unit, _) => unit with { Cost = CostCurve.Linear(20) });
        priced.OptimalPowerFlow().WithMaxIterations(1).Solve();
        priced.LoadFlow().WithMaxIterations(4).Solve();
    }

    private static string Mutate(string text, int start, Random random)
    {
        var numbers = Number().Matches(text, start);
        int at = random.Next(start, text.Length);
        if (numbers.Count == 0 || random.Next(6) == 0)
            return text.Remove(at, Math.Min(random.Next(1, 40), text.Length - at - 1));
        var number = numbers[random.Next(numbers.Count)];
        return text.Remove(number.Index, number.Length).Insert(number.Index, Values[random.Next(Values.Length)]);
    }

    [GeneratedRegex(@"-?\d+(\.\d+)?")]
    private static partial Regex Number();
}
