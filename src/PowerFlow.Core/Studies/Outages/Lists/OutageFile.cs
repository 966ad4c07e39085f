using System.Collections.Immutable;
using PowerFlow.Common;
using PowerFlow.Core.Grid;
using PowerFlow.Core.Studies.Outages;

namespace PowerFlow.Core;

/// <summary>
/// A list of outages as it was written, for any network that has its elements: a PSS/E contingency description (.con), a MATPOWER change
/// table (.m), a CSV file, or text with an outage on each line. Immutable and safe to share between threads.
/// </summary>
public sealed class OutageFile
{
    private readonly ListedElement[][] outages;

    private OutageFile(ListedElement[][] outages) => this.outages = outages;

    /// <summary>Reads a file. Its extension tells its format.</summary>
    /// <exception cref="InputException">It cannot be read, lists no outage, or has lines that are none.</exception>
    public static OutageFile Load(string path, CaseOptions? options = null) => Parse(InputFile.Read(path, options), path);

    /// <summary>Reads the text of a file with this name.</summary>
    /// <exception cref="InputException">It lists no outage, or has lines that are none.</exception>
    public static OutageFile Parse(string text, string fileName)
    {
        ArgumentNullException.ThrowIfNull(text);
        ArgumentNullException.ThrowIfNull(fileName);
        var (problems, format) = (new ProblemList(), Path.GetExtension(fileName).ToLowerInvariant());
        ListedElement[][] rows =
        [
            .. format switch
            {
                ".con" => ConFile.Read(text, fileName, problems),
                ".m" => OutageText.ReadChangeTable(text, fileName, problems),
                _ => OutageSheet.Read(text, fileName, problems) ?? OutageText.ReadLines(text, fileName),
            },
        ];
        problems.ThrowIfAny();
        if (rows.Length == 0)
            throw new InputException(fileName, "it lists no outage");
        if (InputFile.Undecoded(rows.SelectMany(row => row).SelectMany(element => new[] { element.Outage, element.Label })) is { } problem)
            throw new InputException(fileName, problem);

        // Rows of one name are one outage, whatever its letter case and blanks. Blocks are whole as they stand.
        var joined = rows.GroupBy(row => format != ".con" && row[0].Outage is { } name ? Key(name) : (object)row);
        return new([.. joined.Select(outage => outage.SelectMany(row => row).ToArray())]);

        static string Key(string name) => string.Concat(name.Where(letter => !char.IsWhiteSpace(letter))).ToUpperInvariant();
    }

    /// <summary>Reads one outage as the tool takes it, such as <c>branch:38</c> or <c>North=branch:4-5:1+generator:G7</c>.</summary>
    /// <param name="text">The outage.</param>
    /// <param name="place">What messages call the place where it was typed.</param>
    public static OutageFile ParseOne(string text, string place) =>
        new([OutageText.ParseAny(text ?? throw new ArgumentNullException(nameof(text)), place)]);

    /// <summary>The outages of a network, in the order of the list.</summary>
    /// <param name="network">The network.</param>
    /// <param name="onIdle">
    /// Is told of each element that is out of service already, which is then left out. Without it, a study refuses such an element.
    /// </param>
    /// <exception cref="InputException">An element is not in the network, or could be one of several.</exception>
    public ImmutableArray<Outage> In(Network network, Action<string>? onIdle = null)
    {
        var (finder, problems) = (new ElementFinder(network ?? throw new ArgumentNullException(nameof(network))), new ProblemList());
        ImmutableArray<Outage> found =
        [
            .. outages.Select(listed => Outage.Of(listed.SelectMany(Find)) with { Name = listed[0].Outage })
                .Where(outage => !outage.Elements.IsEmpty),
        ];
        problems.ThrowIfAny();
        return found;

        IEnumerable<ElementId> Find(ListedElement listed)
        {
            ElementId[] elements = [];
            try
            {
                elements = finder.Find(listed);
            }
            catch (InputException error)
            {
                problems.Add(listed.Place, error.Problems[0].Message);
            }
            return elements.Where(element => IsKept(listed.Place, element));
        }

        bool IsKept(string place, ElementId element)
        {
            string? fault = OutageList.Fault(network, element);
            if (fault is not (null or OutageList.Idle))
                problems.Add($"{place}, outage of {element}", fault);
            if (fault != OutageList.Idle || onIdle is null)
                return true;
            onIdle($"{place}: {network.Describe(element)} is out of service already, and is left out");
            return false;
        }
    }
}
