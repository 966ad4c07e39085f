using PowerFlow.Common;
using PowerFlow.Core;

namespace PowerFlow.Reports.Presentation;

/// <summary>Elements as an operator knows them: the row or number that a result gives, with the name that the case gives.</summary>
internal static class Names
{
    /// <summary>An unnamed branch goes by the names of its buses.</summary>
    public static string Called(this Network network, ElementId id, string element)
    {
        if (id.Kind == ElementKind.Device || !network.Contains(id))
            return element;
        if (Own(id) is { } name)
            return $"{element} \"{name}\"";
        return id.Kind == ElementKind.Branch && network.Branch(id.Number) is var branch
            && (Own(ElementId.Bus(branch.FromBus)), Own(ElementId.Bus(branch.ToBus))) is ({ } from, { } to)
            ? $"{element} \"{from} - {to}\""
            : element;

        string? Own(ElementId one) => network.NameOf(one)?.Trim() is { Length: > 0 } text ? text : null;
    }

    public static string Called(this Network network, LimitViolation violation) => network.Called(violation.ElementId, violation.Element);

    public static string Called(this Network network, Outage outage, string name) =>
        outage is { Name: null, Elements: [var only] } ? network.Called(only, name) : name;

    /// <summary>A violation as a clause, with the element's name.</summary>
    public static string Told(this Network network, LimitViolation violation) =>
        network.Called(violation) + violation.ToString()[violation.Element.Length..];

    public static string Name(this PeriodResult period) =>
        $"period {Wording.Id(period.Number)}" + (period.Period.Label is { Length: > 0 } label ? $" ({label})" : "");

    public static string Name(this Verdict verdict) => verdict switch
    {
        Verdict.Holds => "Solved",
        Verdict.Violated => "Needs attention",
        _ => "Not solved",
    };

    public static string Name(this Concern concern) => concern switch
    {
        Concern.Unsecured => "its loss is not secured",
        Concern.Shed => "its load is shed",
        Concern.Binding => "its loss binds the dispatch",
        _ => "it is lost",
    };

    public static string Name(this ControlKind kind) => kind switch
    {
        ControlKind.RatioTap => "ratio",
        ControlKind.PhaseTap => "shift",
        ControlKind.AreaSlack => "output",
        ControlKind.Statcom => "current",
        _ => "susceptance",
    };
}
