using System.Globalization;
using System.Runtime.InteropServices;
using System.Xml;
using PowerFlow.Common;
using static System.FormattableString;

namespace PowerFlow.Core.Formats.Cgmes.Cim;

/// <summary>Streams RDF/XML files into a model. No DTD is read and nothing is fetched. Namespaces vary, so local names decide.</summary>
internal sealed class CimXml(CimModel model, CimLimits limits, long heldBytes)
{
    // What an object with its id and its entry in the index takes, and a value.
    private const int ObjectBytes = 250, ValueBytes = 24;

    private readonly XmlReaderSettings settings = new()
    {
        DtdProcessing = DtdProcessing.Prohibit,
        XmlResolver = null,
        IgnoreComments = true,
        IgnoreWhitespace = true,
        IgnoreProcessingInstructions = true,
        NameTable = new NameTable(),
    };

    // The name table makes equal names one string.
    private readonly Dictionary<string, Field> fields = new(ReferenceEqualityComparer.Instance);
    private readonly List<CimValue> values = [];
    private long bytes = heldBytes;

    /// <summary>The file with what its header says. One that is not RDF, such as a manifest, has no profile.</summary>
    public CimFile WithHeader(CimFile file)
    {
        Read(file, (xml, _) =>
        {
            if (xml.MoveToContent() != XmlNodeType.Element || xml.LocalName != "RDF" || !xml.Read() || xml.NodeType != XmlNodeType.Element)
                return;
            if (xml.LocalName == "DifferenceModel")
                throw new InputException(file.Name, "this is a difference model, which is not read; export the full model");
            if (xml.LocalName != "FullModel")
                throw new InputException(file.Name,
                    "it does not begin with a FullModel header, which says what profile a CGMES file holds");
            file = file with { ModelId = Attribute(xml, "about") };
            for (string name = ""; xml.Read() && xml.Depth > 1;)
            {
                name = xml.NodeType == XmlNodeType.Element ? xml.LocalName : name;
                if (xml.NodeType == XmlNodeType.Text)
                    file = WithHeaderValue(file, name, xml.Value.Trim());
            }
        });
        return file;
    }

    public void Load(CimFile file) => Read(file, (xml, source) =>
    {
        model.Files.Add(file);
        CimObject? item = null;
        Field field = Field.None;
        while (xml.Read())
        {
            source.Renew();
            switch (xml.NodeType, xml.Depth)
            {
                case (XmlNodeType.Element, 1):
                    Close(item, file);
                    item = Open(xml, file);
                    break;
                case (XmlNodeType.Element, 2):
                    field = item is null ? Field.None : FieldOf(xml.LocalName, file);
                    if (field != Field.None && xml.HasAttributes && Attribute(xml, "resource") is { } resource)
                        Add(new(field, 0, IsEnumeration(resource) ? resource[(resource.LastIndexOf('.') + 1)..] : model.WithId(resource)));
                    break;
                case (XmlNodeType.Text or XmlNodeType.CDATA, 3) when field != Field.None:
                    Add(Parse(field, xml.Value));
                    break;
                case (_, > 8):
                    throw new InputException(Places.Line(file.Name, LineOf(xml)), "elements are nested deeper than CGMES has them");
            }
        }
        Close(item, file);

        void Add(CimValue value)
        {
            values.Add(value);
            Spend(ValueBytes + 2 * ((value.Other as string)?.Length ?? (value.Other as CimObject)?.Id.Length / 8 ?? 0), file);
        }
    });

    private static CimFile WithHeaderValue(CimFile file, string name, string text) => name switch
    {
        "Model.profile" when file.Profile == CimProfile.Other => file with { Profile = CimFile.ProfileOf(text) },
        "Model.modelingAuthoritySet" => file with { Authority = text },
        "Model.scenarioTime"
            when DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var time) =>
            file with { ScenarioTime = time },
        _ => file,
    };

    private void Read(CimFile file, Action<XmlReader, RationedStream> read) => CimPackage.Attempt(file.Name, () =>
    {
        try
        {
            using var source = new RationedStream(file.Open(), limits.TokenBytes, file.Name);
            using var xml = XmlReader.Create(source, settings);
            read(xml, source);
        }
        catch (XmlException error)
        {
            string place = error.LineNumber > 0 ? Places.Line(file.Name, error.LineNumber) : file.Name;
            bool isDtd = error.Message.Contains(nameof(DtdProcessing), StringComparison.Ordinal);
            string reason = string.Concat(error.Message.Take(300).Where(letter => !char.IsControl(letter)));
            throw new InputException(place,
                isDtd ? "it has a DTD, which CGMES has not and which is not read" : $"this is not XML: {reason}", error);
        }
    });

    private CimObject? Open(XmlReader xml, CimFile file)
    {
        string? defined = Attribute(xml, "ID"), id = defined ?? Attribute(xml, "about");
        if (id is null || xml.LocalName == "FullModel")
            return null;
        CimObject item = model.WithId(id);
        Spend(2 * id.Length, file);

        // Some exporters define with rdf:about. Only SSH and TP add to what other files define.
        bool adds = defined is null && file.Profile is CimProfile.Hypothesis or CimProfile.Topology or CimProfile.Solution
            && !xml.LocalName.EndsWith("TopologicalNode", StringComparison.Ordinal)
            && !xml.LocalName.StartsWith("Sv", StringComparison.Ordinal);
        if (item.Class is null && !adds)
            model.Define(item, xml.LocalName, file, LineOf(xml));
        else if (item.File is null && file.Profile != CimProfile.Solution)
        {
            (item.File, item.Line) = (file, LineOf(xml));
            model.Strays.Add(item);
        }
        if (file.Profile != CimProfile.Hypothesis)
            return item;
        if (item.StateFile is { } other && !ReferenceEquals(other, file))
            throw new InputException(file.Name, $"it gives the state of {item}, as {other.Name} does; keep one SSH file for each area");
        item.StateFile = file;
        return item;
    }

    private void Close(CimObject? item, CimFile file)
    {
        // So many would make each look-up slow.
        const int MostValues = 1000;
        if (item is not null && item.ValueCount + values.Count > MostValues)
            throw new InputException(file.Name, Invariant($"{item} has more than the limit of {MostValues} properties"));
        item?.Add(CollectionsMarshal.AsSpan(values));
        values.Clear();
    }

    private void Spend(long more, CimFile file)
    {
        if ((bytes += more) + (long)ObjectBytes * model.Count > limits.MemoryBytes)
            throw new InputException(file.Name,
                Invariant($"the model needs more than the limit of {limits.MemoryBytes >> 20} MB of memory"));
    }

    private Field FieldOf(string name, CimFile file)
    {
        if (fields.TryGetValue(name, out Field field))
            return field;
        Spend(ObjectBytes + 2 * name.Length, file);
        ReadOnlySpan<char> own = name.AsSpan(name.LastIndexOf('.') + 1);
        return fields[name] = own is [var first, ..] && char.IsLetter(first) && Enum.TryParse(own, ignoreCase: true, out field)
            ? field
            : Field.None;
    }

    private static CimValue Parse(Field field, string text)
    {
        ReadOnlySpan<char> word = text.AsSpan().Trim();
        return field == Field.Name ? new(field, 0, text.Trim())
            : bool.TryParse(word, out bool flag) ? new(field, flag ? 1 : 0, null)
            : double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number)
                ? new(field, number, null)
            : new(field, 0, text.Trim());
    }

    private static bool IsEnumeration(string resource) =>
        resource.StartsWith("http", StringComparison.Ordinal) && resource.IndexOf('#') is > 0 and var mark
            && resource.LastIndexOf('.') > mark;

    private static string? Attribute(XmlReader xml, string name)
    {
        string? value = null;
        for (bool more = xml.MoveToFirstAttribute(); more && value is null; more = xml.MoveToNextAttribute())
            value = xml.LocalName == name ? xml.Value : null;
        xml.MoveToElement();
        return value;
    }

    private static int LineOf(XmlReader xml) => ((IXmlLineInfo)xml).LineNumber;
}
