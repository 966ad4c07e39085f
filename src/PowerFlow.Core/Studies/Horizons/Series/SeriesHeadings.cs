using System.Globalization;
using System.Text.RegularExpressions;
using PowerFlow.Common;

namespace PowerFlow.Core.Studies.Horizons;

/// <summary>Finds the elements that the headings of a series name.</summary>
internal sealed partial class SeriesHeadings
{
    private readonly Network network;
    private readonly ElementKind[] kinds;

    public SeriesHeadings(Network network, SeriesQuantity sets, ElementKind? kind)
    {
        ArgumentNullException.ThrowIfNull(network);
        (this.network, Sets, kinds) = (network, sets, kind is { } only ? [only] : sets.Kinds());
        if (!sets.Kinds().Contains(kinds[0]))
            throw new InputException(sets.Word(), $"it is set for a {SeriesRules.Nouns(sets.Kinds())}, not a {SeriesRules.Noun(kinds[0])}");
    }

    public SeriesQuantity Sets { get; }

    /// <summary>What a heading should name, such as "generator or farm of case30".</summary>
    public string Expected => $"{SeriesRules.Nouns(kinds)} of {network.Name}";

    /// <summary>All that a heading could mean. A name goes before a number, and the series' unit may follow in brackets.</summary>
    public ElementId[] Find(string heading)
    {
        var found = ByName(heading, kinds);
        if (found.Length == 0 && UnitAtEnd().Match(heading) is { Success: true } unit && IsOwnUnit(unit.Groups[1].Value))
            found = ByName(heading = heading[..unit.Index], kinds);
        if (found.Length == 0 && FormattedNumber().IsMatch(heading) && Numbers.TryParse(heading.Replace(',', '.'), out double number))
            found = ByName(number.ToString(CultureInfo.InvariantCulture), kinds);
        if (found.Length == 0 && kinds.Contains(ElementKind.Load) && LoadAtBus().Match(heading) is { Success: true } place)
            found = [.. new[] { ElementId.Load(Number(place.Groups[2]), Number(place.Groups[1])) }.Where(network.Contains)];
        if (found.Length == 0 && KindAtStart().Match(heading) is { Success: true } start)
        {
            string word = start.Groups[1].Value.ToLowerInvariant();
            word = word switch { "gen" or "unit" => "generator", "line" => "branch", _ => word };
            found = ByName(heading[start.Length..], [.. kinds.Where(kind => SeriesRules.Noun(kind) == word)]);
        }

        // A bus and its only load are the same thing here.
        return found is [{ Kind: ElementKind.Bus } bus, { Kind: ElementKind.Load } load]
            && bus.Number == load.Number && network.Bus(bus.Number).Loads.Length == 1 ? [bus] : found;
    }

    public string Describe(ElementId[] elements) => Prose.Some([.. elements.Select(network.Describe)]);

    private static int Number(Group digits) => int.Parse(digits.ValueSpan, CultureInfo.InvariantCulture);

    private ElementId[] ByName(string text, ElementKind[] among)
    {
        ElementId[] all = [.. among.SelectMany(kind => network.FindAll(kind, text))];
        ElementId[] named = [.. all.Where(id => id.Number.ToString(CultureInfo.InvariantCulture) != text.Trim())];

        // A number that is one element's name and another's row could be either, if they are of different kinds.
        return named.Length > 0 && !int.TryParse(text, CultureInfo.InvariantCulture, out _) ? named : all;
    }

    private bool IsOwnUnit(string unit) => Sets == SeriesQuantity.PricePerMwh
        ? unit.EndsWith("/MWh", StringComparison.OrdinalIgnoreCase) && unit.Length <= "EUR/MWh".Length && !unit.StartsWith('k')
        : Sets != SeriesQuantity.InService && unit.Equals("MW", StringComparison.OrdinalIgnoreCase);

    [GeneratedRegex(@"\s*[(\[]\s*([^()\[\]]+?)\s*[)\]]$")]
    private static partial Regex UnitAtEnd();

    /// <summary>A number that took the format of its column. Three zeros might be thousands, and 1E+02 may be rounded.</summary>
    [GeneratedRegex("^([0-9]+[.,](0{1,2}|0{4,})|[0-9]([.,]0+)?[eE][+]0+)$")]
    private static partial Regex FormattedNumber();

    [GeneratedRegex("^load ([0-9]{1,9}) at bus ([0-9]{1,9})$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex LoadAtBus();

    [GeneratedRegex(@"^([a-z]+)([ _]+|(?=[0-9]))", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex KindAtStart();
}
