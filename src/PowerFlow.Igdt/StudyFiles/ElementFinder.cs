using System.Text.Json;
using PowerFlow.Core;
using PowerFlow.Igdt.Json;
using static System.FormattableString;

namespace PowerFlow.Igdt.StudyFiles;

/// <summary>Finds the element that a <see cref="Reference"/> means. A number is a row or a bus's number; text is a name or an id.</summary>
internal sealed class ElementFinder(Network network)
{
    /// <returns>Null if the field is absent, or after a problem has been reported.</returns>
    public ElementId? Find(JsonPlace? place, ElementKind kind)
    {
        string noun = kind.ToString().ToLowerInvariant();
        if (place?.Value.ValueKind == JsonValueKind.Number)
        {
            var id = new ElementId { Kind = kind, Number = (int)place.Value.GetDouble() };
            if (network.Contains(id))
                return id;
            place.Report(kind is ElementKind.Bus or ElementKind.Area
                ? $"there is no {id}"
                : Invariant($"is {id.Number}; rows count from 1, so it must be at most {network.Elements(kind).Count()}"));
        }
        else if (place?.Value.ValueKind == JsonValueKind.String)
        {
            string text = place.Value.GetString()!;
            if (network.FindAll(kind, text) is [var only])
                return only;
            if (network.FindAll(kind, text).IsEmpty)
                place.NameAmong([.. network.Elements(kind).Select(network.NameOf).OfType<string>()], noun);
            else
                place.Try<object>(() => network.Find(kind, text), problem => problem.Message);
        }
        return null;
    }
}
