namespace PowerFlow.Core.Modeling;

/// <summary>What a variable or constraint means, so that results can name it when it binds or cannot be met.</summary>
/// <param name="element">What it belongs to, such as "battery B1".</param>
/// <param name="quantity">What it measures, such as "active power".</param>
/// <param name="unit">The unit to report it in.</param>
public sealed class Label(string element, string quantity, Unit unit)
{
    /// <summary>What it belongs to.</summary>
    public string Element { get; } = element ?? throw new ArgumentNullException(nameof(element));

    /// <summary>What it measures.</summary>
    public string Quantity { get; } = quantity ?? throw new ArgumentNullException(nameof(quantity));

    /// <summary>The unit to report it in.</summary>
    public Unit Unit { get; } = unit ?? throw new ArgumentNullException(nameof(unit));
}
