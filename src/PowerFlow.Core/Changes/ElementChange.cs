using static System.FormattableString;

namespace PowerFlow.Core;

/// <summary>
/// A new value for one quantity of one element. A period, an edit and a re-solve are each a list of these: see <see cref="Network.Apply"/>.
/// </summary>
/// <param name="Element">The element.</param>
/// <param name="Sets">Which of its quantities.</param>
/// <param name="Value">The value, in the unit that the quantity's name ends with.</param>
public readonly record struct ElementChange(ElementId Element, ChangedQuantity Sets, double Value)
{
    /// <summary>Switches an element on or off.</summary>
    public static ElementChange InService(ElementId element, bool isOn) => new(element, ChangedQuantity.InService, isOn ? 1 : 0);

    /// <summary>Scales a load, or those of a bus or an area, to this many MW at the same power factor.</summary>
    public static ElementChange Load(ElementId element, double mw) => new(element, ChangedQuantity.LoadMw, mw);

    /// <summary>Sets the power in MW that the weather offers a generator or a farm.</summary>
    public static ElementChange Available(ElementId element, double mw) => new(element, ChangedQuantity.AvailableMw, mw);

    /// <summary>Sets the price per MWh of a pool or a generator.</summary>
    public static ElementChange Price(ElementId element, double perMwh) => new(element, ChangedQuantity.PricePerMwh, perMwh);

    /// <summary>Sets the normal rating of a branch, in MVA.</summary>
    public static ElementChange Rating(ElementId branch, double mva) => new(branch, ChangedQuantity.RatingMva, mva);

    /// <summary>The change in words, such as "branch 5: RatingMva = 120".</summary>
    public override string ToString() => Invariant($"{Element}: {Sets} = {Value}");
}
