using System.Runtime.InteropServices;

namespace PowerFlow.Core.Formats.Cgmes.Cim;

/// <summary>The objects of a model's files, by id and by class.</summary>
internal sealed class CimModel
{
    private readonly Dictionary<string, CimObject> objects = new(StringComparer.Ordinal);
    private readonly Dictionary<string, List<CimObject>> classes = new(StringComparer.Ordinal);

    public List<CimFile> Files { get; } = [];

    public int Count => objects.Count;

    /// <summary>Objects that an SSH or TP file adds to, and that no file had defined by then.</summary>
    public List<CimObject> Strays { get; } = [];

    public bool Has(CimProfile profile) => Files.Exists(file => file.Profile == profile);

    /// <summary>The objects of some classes, class by class in the order of their files.</summary>
    public IEnumerable<CimObject> All(params string[] names) => names.SelectMany(name => classes.GetValueOrDefault(name) ?? []);

    /// <summary>The objects of some classes, by what one of their fields refers to.</summary>
    public ILookup<CimObject?, CimObject> By(Field field, params string[] names) => All(names).ToLookup(item => item.Link(field));

    /// <summary>As <see cref="By"/>, for a solution or locations, which may cover more areas than were loaded.</summary>
    public Dictionary<CimObject, CimObject> Notes(Field field, string name)
    {
        Dictionary<CimObject, CimObject> notes = [];
        foreach (CimObject note in All(name))
        {
            if (note.Target(field) is { } subject)
                notes[subject] = note;
        }
        return notes;
    }

    public CimObject WithId(ReadOnlySpan<char> reference)
    {
        ReadOnlySpan<char> id = reference[(reference.IndexOf('#') + 1)..];
        id = (id.StartsWith("urn:uuid:", StringComparison.OrdinalIgnoreCase) ? id["urn:uuid:".Length..] : id).TrimStart('_');
        if (!objects.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(id, out CimObject? known))
            objects.Add((known = new CimObject(id.ToString())).Id, known);
        return known;
    }

    public void Define(CimObject item, string className, CimFile file, int line)
    {
        item.Define(className, file, line);
        (CollectionsMarshal.GetValueRefOrAddDefault(classes, className, out _) ??= []).Add(item);
    }
}
