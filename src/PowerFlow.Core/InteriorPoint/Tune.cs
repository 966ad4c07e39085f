namespace PowerFlow.Core.InteriorPoint;

internal static class Tune
{
    private static Dictionary<string, double> known = [];

    public static void Set(string config) => known = config.Split(',', StringSplitOptions.RemoveEmptyEntries).Select(p => p.Split('='))
        .ToDictionary(p => p[0], p => double.Parse(p[1], System.Globalization.CultureInfo.InvariantCulture));

    public static double Get(string name, double value) => known.Count > 0 && known.TryGetValue(name, out double given) ? given : value;
}
