using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Xml.Linq;

namespace PowerFlow.Core.Tests.Formats.Cgmes;

/// <summary>Writes a small model of version 2.4.15, bus-branch, with a slack machine at node "a".</summary>
internal sealed class CimDraft
{
    private static readonly XNamespace Cim = "http://iec.ch/TC57/2013/CIM-schema-cim16#";
    private static readonly XNamespace Rdf = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
    private static readonly XNamespace Md = "http://iec.ch/TC57/61970-552/ModelDescription/1#";

    public List<XElement> Eq { get; } = [];

    public List<XElement> Ssh { get; } = [];

    public List<XElement> Tp { get; } = [];

    public List<XElement> Sv { get; } = [];

    public static CimDraft WithSlack(double kv = 400) => new CimDraft().Node("a", kv)
        .Equipment("SynchronousMachine", "slack", "a", "RegulatingControl=#slack-control")
        .Add("RegulatingControl", "slack-control", "Terminal=#slack-1 mode=!voltage")
        .State("slack", "p=0 q=0 controlEnabled=true referencePriority=1")
        .State("slack-control", FormattableString.Invariant($"enabled=true targetValue={kv}"));

    /// <summary>Properties are "name=value" words; '#' starts a reference, and '!' a member of an enumeration.</summary>
    public static XElement Object(string type, string id, string properties, bool defines = true) => new(
        Cim + type,
        new XAttribute(Rdf + (defines ? "ID" : "about"), (defines ? "_" : "#_") + id),
        properties.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(word => word.Split('=')).Select(pair => new XElement(
            Cim + $"{type}.{pair[0]}",
            pair[1][0] switch
            {
                '#' => new XAttribute(Rdf + "resource", "#_" + pair[1][1..]),
                '!' => new XAttribute(Rdf + "resource", $"{Cim}Kind.{pair[1][1..]}"),
                _ => (object)pair[1],
            })));

    public static string File(string profile, IEnumerable<XElement> objects, string area = "one", int hour = 9) => new XElement(
        Rdf + "RDF",
        new XAttribute(XNamespace.Xmlns + "rdf", Rdf),
        new XAttribute(XNamespace.Xmlns + "cim", Cim),
        new XElement(
            Md + "FullModel",
            new XAttribute(Rdf + "about", $"urn:uuid:{area}-{profile}-{hour}"),
            new XElement(Md + "Model.scenarioTime", $"2030-07-15T{hour:00}:30:00Z"),
            new XElement(Md + "Model.modelingAuthoritySet", area),
            new XElement(Md + "Model.profile", $"http://entsoe.eu/CIM/{profile}/4/1")),
        objects).ToString();

    public static byte[] Zip(params IEnumerable<(string Name, byte[] Bytes)> entries)
    {
        using var stream = new MemoryStream();
        using (var archive = new ZipArchive(stream, ZipArchiveMode.Create))
        {
            foreach (var (name, bytes) in entries)
            {
                using Stream entry = archive.CreateEntry(name).Open();
                entry.Write(bytes);
            }
        }
        return stream.ToArray();
    }

    public static Network Read(params IEnumerable<(string Name, byte[] Bytes)> entries) => Read(null, entries);

    public static Network Read(CaseOptions options, IEnumerable<(string Name, byte[] Bytes)> entries) =>
        Core.Network.Read(new MemoryStream(Zip(entries)), "model.zip", null, options);

    public (string Name, byte[] Bytes)[] Files(string area = "one", int hour = 9) =>
    [
        ($"{area}_EQ.xml", Encoding.UTF8.GetBytes(File("EquipmentCore", Eq, area))),
        ($"{area}_SSH_{hour}.xml", Encoding.UTF8.GetBytes(File("SteadyStateHypothesis", Ssh, area, hour))),
        ($"{area}_TP_{hour}.xml", Encoding.UTF8.GetBytes(File("Topology", Tp, area, hour))),
        ($"{area}_SV_{hour}.xml", Encoding.UTF8.GetBytes(File("StateVariables", Sv, area, hour))),
    ];

    public Network Network(CaseOptions options = null) => Read(options, Files());

    public CimDraft Add(string type, string id, string properties = "")
    {
        Eq.Add(Object(type, id, properties));
        return this;
    }

    public CimDraft State(string id, string properties)
    {
        Ssh.Add(Object("Equipment", id, properties, defines: false));
        return this;
    }

    public CimDraft Node(string id, double kv)
    {
        Tp.Add(Object("TopologicalNode", id, $"name={id} BaseVoltage=#{id}-kv"));
        return Add("BaseVoltage", $"{id}-kv", $"nominalVoltage={kv.ToString(CultureInfo.InvariantCulture)}");
    }

    /// <summary>Adds equipment with the terminals "id-1", "id-2"... on some nodes.</summary>
    public CimDraft Equipment(string type, string id, string nodes, string properties = "")
    {
        foreach (var (k, node) in nodes.Split(' ').Index())
        {
            Add("Terminal", $"{id}-{k + 1}", $"ConductingEquipment=#{id} sequenceNumber={k + 1}");
            Tp.Add(Object("Terminal", $"{id}-{k + 1}", $"TopologicalNode=#{node}", defines: false));
        }
        return Add(type, id, $"name={id} {properties}");
    }

    public CimDraft Line(string id, string nodes, string properties = "r=1 x=10") => Equipment("ACLineSegment", id, nodes, properties);

    public CimDraft Load(string id, string node, string state, string properties = "") =>
        Equipment("EnergyConsumer", id, node, properties).State(id, state);

    /// <summary>Adds a transformer with the windings "id-w1", "id-w2"...</summary>
    public CimDraft Transformer(string id, string nodes, params string[] windings)
    {
        foreach (var (k, winding) in windings.Index())
            Add("PowerTransformerEnd", $"{id}-w{k + 1}", $"PowerTransformer=#{id} endNumber={k + 1} Terminal=#{id}-{k + 1} {winding}");
        return Equipment("PowerTransformer", id, nodes);
    }
}
