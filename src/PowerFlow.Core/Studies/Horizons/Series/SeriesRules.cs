using PowerFlow.Common;

namespace PowerFlow.Core.Studies.Horizons;

/// <summary>Which elements and values each <see cref="SeriesQuantity"/> takes.</summary>
internal static class SeriesRules
{
    public static ElementKind[] Kinds(this SeriesQuantity sets) => sets switch
    {
        SeriesQuantity.AreaLoadMw => [ElementKind.Area],
        SeriesQuantity.LoadMw => [ElementKind.Bus, ElementKind.Load],
        SeriesQuantity.AvailableMw => [ElementKind.Generator, ElementKind.Device],
        SeriesQuantity.InService => [ElementKind.Generator, ElementKind.Branch],
        SeriesQuantity.PricePerMwh => [ElementKind.Pool],
        _ => throw new ArgumentOutOfRangeException(nameof(sets)),
    };

    public static ChangedQuantity Change(this SeriesQuantity sets) => sets switch
    {
        SeriesQuantity.AreaLoadMw or SeriesQuantity.LoadMw => ChangedQuantity.LoadMw,
        SeriesQuantity.AvailableMw => ChangedQuantity.AvailableMw,
        SeriesQuantity.InService => ChangedQuantity.InService,
        _ => ChangedQuantity.PricePerMwh,
    };

    /// <summary>What a wrong value should have been, or null.</summary>
    public static string? Fault(this SeriesQuantity sets, double value) => sets switch
    {
        SeriesQuantity.InService => value is 0 or 1 ? null : "1 or 0",
        _ when !double.IsFinite(value) => "a finite number",
        SeriesQuantity.AvailableMw when value < 0 => "0 or more",
        _ => null,
    };

    public static string Word(this SeriesQuantity sets) => JsonText.Word(sets)!;

    public static string Noun(ElementKind kind) => kind == ElementKind.Device ? "farm" : ElementId.Noun(kind);

    public static string Nouns(IEnumerable<ElementKind> kinds) => string.Join(" or ", kinds.Select(Noun));
}
