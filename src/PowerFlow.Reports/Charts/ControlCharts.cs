using PowerFlow.Core;
using PowerFlow.Reports.Presentation;
using static PowerFlow.Common.Wording;

namespace PowerFlow.Reports.Charts;

/// <summary>Where taps, phase shifters and switched shunts stand within their ranges.</summary>
internal static class ControlCharts
{
    private const int MostBars = 12;

    public static BarList Positions(GridState state)
    {
        ControlResult[] ranged =
            [.. state.Controls.Where(control => double.IsFinite(control.Max - control.Min) && control.Max > control.Min)];
        Bar[] bars =
        [
            .. ranged.OrderByDescending(control => Math.Abs(Share(control, control.After) - Share(control, control.Before))).Take(MostBars)
                .Select(control => new Bar(
                    state.Network.Called(control.ElementId, control.Element),
                    $"{control.Kind.Name()}, {Significant(control.Min)} to {Significant(control.Max)} {control.Unit}".TrimEnd(),
                    Share(control, control.Before),
                    Share(control, control.After),
                    control.PositionAfter is int position ? $"{Setting(control)}, position {Id(position)}" : Setting(control))),
        ];
        return new BarList("Positions of taps and shunts", 0, 1, bars)
        {
            Note = "Each moves within its own range, from its stored setting to the dot."
                + (ranged.Length > MostBars ? $" These {MostBars} of {Number(ranged.Length, 0)} moved the most." : ""),
        };
    }

    private static string Setting(ControlResult control) => Significant(Math.Round(control.After, 4));

    private static double Share(ControlResult control, double value) =>
        Math.Clamp((value - control.Min) / (control.Max - control.Min), 0, 1);
}
