using System.Text.Json.Serialization;
using PowerFlow.Core.Equations;
using PowerFlow.Core.Modeling;

namespace PowerFlow.Core;

/// <summary>How one <see cref="SpinningReserve"/> is met in one period.</summary>
[JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
public sealed record ReserveResult
{
    internal ReserveResult(ReserveEquations reserve, Solution solution) =>
        (Area, RequiredMw, AvailableMw, PricePerMwh) =
        (reserve.Area, reserve.RequiredMw, reserve.AvailableMw(solution), reserve.PricePerMwh(solution));

    /// <summary>The number of the area, or null for the whole grid.</summary>
    public int? Area { get; }

    /// <summary>What is required, in MW.</summary>
    public double RequiredMw { get; }

    /// <summary>What the running generators could add in time, in MW.</summary>
    public double AvailableMw { get; }

    /// <summary>What is missing, in MW.</summary>
    public double ShortfallMw => Math.Max(0, Math.Round(RequiredMw - AvailableMw, 3));

    /// <summary>What one more MW of reserve would cost for an hour. NaN where there are no prices.</summary>
    public double PricePerMwh { get; }
}
