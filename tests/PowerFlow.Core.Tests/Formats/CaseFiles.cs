using System.Globalization;
using PowerFlow.Core.Formats;

namespace PowerFlow.Core.Tests.Formats;

internal static class CaseFiles
{
    public static string Valley { get; } = File.ReadAllText(TestPaths.Fixture("valley.m"));

    public static string Estuary { get; } = File.ReadAllText(TestPaths.Fixture("estuary.raw"));

    /// <summary>Replaces text that must be there, so that no test passes by changing nothing.</summary>
    public static string Changed(this string text, string old, string replacement)
    {
        Assert.Contains(old, text, StringComparison.Ordinal);
        return text.Replace(old, replacement, StringComparison.Ordinal);
    }

    public static InputException Refused(string text, string fileName) =>
        Assert.Throws<InputException>(() => Network.Parse(text, fileName));

    public static string AsMatpower(Network network)
    {
        using var writer = new StringWriter(CultureInfo.CurrentCulture);
        network.WriteMatpower(writer);
        return writer.ToString();
    }

    public static void AssertSame(Network expected, Network actual)
    {
        Assert.Equal(expected.BaseMva, actual.BaseMva);
        Assert.Equal<Bus>(expected.Buses, actual.Buses, (a, b) => a == b);
        Assert.Equal<Generator>(expected.Generators, actual.Generators, (a, b) => a == b);
        Assert.Equal<Branch>(expected.Branches, actual.Branches, (a, b) => a == b);
        Assert.Equal<Pool>(expected.Pools, actual.Pools, (a, b) => a == b);
        Assert.Equal<Transfer>(expected.Transfers, actual.Transfers, (a, b) => a == b);
        Assert.Equal<Area>(expected.Areas, actual.Areas, (a, b) => a == b);
        Assert.Equal<Zone>(expected.Zones, actual.Zones, (a, b) => a == b);
    }
}

/// <summary>Keeps the DC records of a RAW file and adds nothing to its network.</summary>
internal sealed class DcRecordCollector : ICaseExtension
{
    public IReadOnlyList<PsseDcLine> TwoTerminalLines { get; private set; }

    public IReadOnlyList<PsseDcLine> VscLines { get; private set; }

    public Network Read(PsseCase file)
    {
        (TwoTerminalLines, VscLines) = (file.TakeTwoTerminalLines(), file.TakeVscLines());
        return file.Network;
    }
}
