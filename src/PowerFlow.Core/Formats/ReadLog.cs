using PowerFlow.Common;
using PowerFlow.Core.Grid;
using static System.FormattableString;

namespace PowerFlow.Core.Formats;

/// <summary>The problems and warnings met in one file.</summary>
internal sealed class ReadLog(string fileName, CaseOptions options)
{
    /// <summary>What to do about DC equipment that no extension has read.</summary>
    public const string NeedsHvdc = "Network.Load reads AC equipment only: use AcDcCase.Load from the PowerFlow.Hvdc package";

    private const int WarningsOfAKind = 10;

    private readonly List<string> warnings = [];
    private readonly OrderedDictionary<string, int> kinds = [];

    public string FileName => fileName;

    public CaseOptions Options => options;

    public ProblemList Problems { get; } = new();

    public string PlaceOf(int line) => Places.Line(fileName, line);

    public void Warn(string place, string message) => warnings.Add($"{place}: {message}");

    /// <summary>Warns of something that a file can hold thousands of times. After the first few, such warnings are only counted.</summary>
    /// <param name="kind">What they are, in the plural.</param>
    /// <param name="place">Where this one is.</param>
    /// <param name="message">What it says.</param>
    public void WarnOfOne(string kind, string place, string message)
    {
        if ((kinds[kind] = kinds.GetValueOrDefault(kind) + 1) <= WarningsOfAKind)
            Warn(place, message);
    }

    /// <summary>Throws the problems, if any, or returns the network with the warnings.</summary>
    public Network Finish(Network network)
    {
        Problems.ThrowIfAny();
        foreach (var (kind, count) in kinds.Where(kind => kind.Value > WarningsOfAKind))
            Warn(fileName, Invariant($"the same holds for {count - WarningsOfAKind} more {kind}"));
        return network.AddWarnings(warnings);
    }
}
