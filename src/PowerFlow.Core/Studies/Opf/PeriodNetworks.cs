using PowerFlow.Core.Equations;
using PowerFlow.Core.Grid;
using static System.FormattableString;

namespace PowerFlow.Core.Studies.Opf;

/// <summary>The network that each period of a study has.</summary>
internal static class PeriodNetworks
{
    /// <summary>The study's network with the changes of a 0-based period, made anew on each call.</summary>
    /// <exception cref="InputException">The changes are wrong, or leave a network that cannot be optimised.</exception>
    public static Network NetworkOf(this OpfProblem problem, int period)
    {
        // The weather can take an uncertain plant below any least output that the case gives it.
        var changes = problem.Periods[period].Changes.AddRange(
            from row in problem.NamedUncertain
            where problem.Network.Generators.ElementAtOrDefault(row - 1)?.PMinMw > 0
            select new ElementChange(ElementId.Generator(row), ChangedQuantity.PMinMw, 0));
        if (changes.IsEmpty)
            return problem.Network;
        try
        {
            var network = problem.Network.Apply(changes);
            StudyRules.CheckForOptimalPowerFlow(network, problem.IsLinear);
            return network;
        }
        catch (InputException error)
        {
            string place = Invariant($"period {problem.FirstPeriod + period + 1}")
                + (problem.Periods[period].Label is { } label ? $" ({label})" : "");
            throw new InputException([.. error.Problems.Select(found => new InputProblem($"{place}, {found.Place}", found.Message))]);
        }
    }

    /// <summary>The forecast of each uncertain generator in a 0-based period, by position; null if the study has none.</summary>
    /// <exception cref="InputException">One has neither an available power nor a greatest output.</exception>
    public static PlantForecast?[]? ForecastsOf(this OpfProblem problem, int period)
    {
        if (problem.UncertainGenerators.IsEmpty)
            return null;
        var (units, forecasts) = (problem.Network.Generators, new PlantForecast?[problem.Network.Generators.Length]);
        foreach (int row in problem.UncertainGenerators.Where(row => row <= units.Length))
            forecasts[row - 1] = new(units[row - 1].AvailableMw ?? double.PositiveInfinity, units[row - 1].PMaxMw);
        foreach (var (id, sets, value) in problem.Periods[period].Changes.Where(change => change.Element.Kind == ElementKind.Generator))
        {
            if (forecasts.ElementAtOrDefault(id.Number - 1) is not { } known)
                continue;
            if (sets == ChangedQuantity.AvailableMw)
                forecasts[id.Number - 1] = known with { AvailableMw = value };
            else if (sets == ChangedQuantity.PMaxMw)
                forecasts[id.Number - 1] = known with { CapacityMw = value };
        }

        for (int k = 0; k < forecasts.Length; k++)
        {
            if (forecasts[k] is not { AvailableMw: double.PositiveInfinity } open)
                continue;
            forecasts[k] = double.IsFinite(open.CapacityMw)
                ? open with { AvailableMw = open.CapacityMw }
                : throw new InputException(ElementNames.Of(units[k], k), "it is uncertain, but has no available power or greatest output");
        }
        return forecasts;
    }
}
