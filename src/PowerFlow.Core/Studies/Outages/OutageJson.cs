using System.Text.Json;
using PowerFlow.Common;

namespace PowerFlow.Core.Studies.Outages;

/// <summary>How results in JSON say what an outage loses.</summary>
internal static class OutageJson
{
    /// <summary>Writes a single element as a property, such as <c>"branch": 38</c>, and several as a list of such objects.</summary>
    public static void WriteElements(Utf8JsonWriter writer, Outage outage)
    {
        if (outage.Elements is [var only])
            Write(writer, only);
        else
            writer.WriteObjects("elements", outage.Elements, element => Write(writer, element));
    }

    private static void Write(Utf8JsonWriter writer, ElementId element)
    {
        if (element.Kind == ElementKind.Device)
            writer.WriteString("device", element.Name);
        else
            writer.WriteNumber(ElementId.Noun(element.Kind), element.Number);
        if (element.Index > 0)
            writer.WriteNumber("index", element.Index);
        if (element.Part is not null)
            writer.WriteString("part", element.Part);
    }
}
