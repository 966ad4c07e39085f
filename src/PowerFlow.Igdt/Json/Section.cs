using System.Collections;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using static System.FormattableString;

namespace PowerFlow.Igdt.Json;

/// <summary>
/// An object that is read field by field, and its lists entry by entry. What has a mistake is reported and left out, so that the rest can
/// still be tried on the network. <see cref="JsonReading"/> remembers where each part stood.
/// </summary>
internal abstract record Section
{
    public static T Read<T>(JsonPlace place) where T : Section => (T)Read(place, typeof(T))!;

    /// <summary>Sets the fields that an object gives on a fresh copy of a record, which keeps all the others.</summary>
    public static T Override<T>(T copy, JsonPlace place, bool hasKind = false) where T : class
    {
        JsonSerializerOptions contract = place.Reading.Contract;
        foreach (var (member, field) in Shape.Match(place, contract.GetTypeInfo(copy.GetType()).Properties, isWhole: false, hasKind))
        {
            if (Shape.Fits(member, field))
                field.Set!(copy, member.Value.Deserialize(contract.GetTypeInfo(field.PropertyType)));
        }
        return copy;
    }

    private static object? Read(JsonPlace place, Type type, JsonPropertyInfo? field = null)
    {
        JsonTypeInfo info = place.Reading.Contract.GetTypeInfo(type);
        object? read = type.IsSubclassOf(typeof(Section)) ? Fields(place, info)
            : type.IsGenericType && type.GetGenericTypeDefinition() == typeof(List<>) ? Entries(place, info, field)
            : (field is null ? Shape.Fits(place, type) : Shape.Fits(place, field)) ? place.Value.Deserialize(info)
            : null;
        if (read is not (null or ValueType or string))
            place.Reading[read] = place;
        return read;
    }

    private static object Fields(JsonPlace place, JsonTypeInfo info)
    {
        object section = info.CreateObject!();
        foreach (var (member, field) in Shape.Match(place, info.Properties))
        {
            if (Read(member, field.PropertyType, field) is { } value)
                field.Set!(section, value);
        }
        return section;
    }

    private static IList? Entries(JsonPlace place, JsonTypeInfo info, JsonPropertyInfo? field)
    {
        if (!Shape.Is(place, JsonValueKind.Array, "a list in [ ]"))
            return null;
        int count = place.Value.GetArrayLength();
        if (field is not null && Contracts.Attribute<LongestAttribute>(field) is { Entries: var most } && count > most)
        {
            place.Report(Invariant($"the list has {count} entries; the limit is {most}"));
            return null;
        }
        var list = (IList)info.CreateObject!();
        foreach (object entry in place.Elements.Select(element => Read(element, info.ElementType!)).OfType<object>())
            list.Add(entry);
        return list;
    }
}

/// <summary>Limits a section's list, where each entry costs a pass over the network.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class LongestAttribute(int entries) : Attribute
{
    public int Entries => entries;
}
