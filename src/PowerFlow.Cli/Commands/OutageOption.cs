using System.Collections.Concurrent;
using System.CommandLine;
using PowerFlow.Core;

namespace PowerFlow.Cli.Commands;

/// <summary><c>--outage</c>: one element, several joined by "+" and perhaps under a name, every single one of a kind, or a list.</summary>
internal sealed class OutageOption(Command command, string purpose, string name = "--outage")
{
    private const string Forms =
        "branch:ROW, branch:FROM-TO, generator:ROW, farm:NAME, converter:ROW, dcline:ROW (and others; join several "
        + "with +); branches, generators, devices, parts, transfers or all; or the outages in a file (.con, .csv, .txt or .m)";

    private static readonly string[] Lists = [".con", ".csv", ".tsv", ".txt", ".m"];

    private static readonly Dictionary<string, OutageKinds> Groups = new(StringComparer.OrdinalIgnoreCase)
    {
        ["branches"] = OutageKinds.Branches,
        ["generators"] = OutageKinds.Generators,
        ["devices"] = OutageKinds.Devices,
        ["parts"] = OutageKinds.DeviceParts,
        ["transfers"] = OutageKinds.Transfers,
        ["all"] = OutageKinds.All,
    };

    private readonly Option<string[]> option = command.AddList(name, "WHAT", $"{purpose} {Forms}. Repeatable.");

    public bool IsGiven(Invocation call) => call.Has(option);

    /// <summary>The kinds of which every single element is asked for, and what finds the named outages in a network.</summary>
    public (OutageKinds Kinds, Func<Network, Outage[]> Named) Read(Invocation call)
    {
        string[] texts = [.. (call.Get(option) ?? []).Select(text => text.Trim())];
        Func<Network, IEnumerable<Outage>>[] named = [.. texts.Where(text => !Groups.ContainsKey(text)).Select(text => Open(call, text))];
        var kinds = texts.Aggregate(OutageKinds.None, (all, text) => all | Groups.GetValueOrDefault(text));
        return (kinds, network => [.. named.SelectMany(find => find(network))]);
    }

    /// <summary>One outage, whose elements are looked up in each network.</summary>
    public static Func<Network, Outage> Parse(string optionName, string text)
    {
        var typed = OutageFile.ParseOne(text, optionName);
        return network => typed.In(network)[0];
    }

    private Func<Network, IEnumerable<Outage>> Open(Invocation call, string text)
    {
        // An element's name may end like a file's, but then a kind and a colon come before it.
        if (!Lists.Contains(Path.GetExtension(text), StringComparer.OrdinalIgnoreCase) || (text.IndexOf(':') > 1 && !File.Exists(text)))
        {
            var find = Parse(option.Name, text);
            return network => [find(network)];
        }

        // Each window of a horizon looks the list up again.
        var (list, said) = (OutageFile.Load(text, call.Reading), new ConcurrentDictionary<string, bool>());
        return network => list.In(network, Warn) is { IsEmpty: false } outages
            ? outages
            : throw new InputException(text, "all that it lists is out of service already");

        void Warn(string warning)
        {
            if (said.TryAdd(warning, true))
                call.Status.WriteLine($"warning: {warning}");
        }
    }
}
