using System.Globalization;
using PowerFlow.Common;

namespace PowerFlow.Core.Formats.Psse.Writing;

/// <summary>The records of a RAW file in the making, the IDs that they have used, and what they could not hold.</summary>
internal sealed class RawDraft(Network network)
{
    private const string IdCharacters = "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";

    private readonly HashSet<(string Place, string Id)> usedIds = [];
    private readonly Dictionary<string, int> idsTried = [];
    private readonly OrderedDictionary<string, List<string>> losses = [];

    /// <summary>The owner fields O1, F1 to O4, F4.</summary>
    public static PsseField[] Owners => [1, 1, 0, 1, 0, 1, 0, 1];

    public Network Network => network;

    public List<PsseField[]> Buses { get; } = [];

    public List<PsseField[]> Loads { get; } = [];

    public List<PsseField[]> FixedShunts { get; } = [];

    public List<PsseField[]> Generators { get; } = [];

    public List<PsseField[]> Lines { get; } = [];

    public List<PsseField[]> Transformers { get; } = [];

    public List<PsseField[]> Corrections { get; } = [];

    public List<PsseField[]> FactsDevices { get; } = [];

    public List<PsseField[]> SwitchedShunts { get; } = [];

    /// <summary>One warning for each kind of loss, with the first few elements that it concerns.</summary>
    public IEnumerable<string> Warnings => losses.Select(loss => $"{loss.Key}: {Prose.Some(loss.Value)}");

    public static PsseField Flag(bool value) => value ? 1 : 0;

    /// <summary>The ID in a name such as "14:G2", as the reader makes it, or null if the name is of another form.</summary>
    public static string? IdIn(string? name, params int[] buses) =>
        $"{string.Join('-', buses)}:" is var prefix && name?.StartsWith(prefix, StringComparison.Ordinal) == true
            && name.Length - prefix.Length is 1 or 2 ? name[prefix.Length..] : null;

    public void Note(string loss, ElementId element)
    {
        losses.TryAdd(loss, []);
        losses[loss].Add(network.Describe(element));
    }

    /// <summary>An ID of two characters that nothing of this kind has yet at these buses: the wanted one, if that is free.</summary>
    public string Id(string kind, string? wanted, params int[] buses)
    {
        string place = $"{kind} {string.Join('-', buses.Order())}";
        while (wanted is null || !usedIds.Add((place, wanted)))
        {
            int n = idsTried[place] = idsTried.GetValueOrDefault(place) + 1;
            var (first, second) = Math.DivRem(n - 100, IdCharacters.Length);
            wanted = n >= 100 && first < 26 ? $"{IdCharacters[first]}{IdCharacters[second]}" : n.ToString(CultureInfo.InvariantCulture);
        }
        return wanted;
    }
}
