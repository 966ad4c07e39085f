namespace PowerFlow.Core.InteriorPoint;

internal static class Tune
{
    private static readonly System.Collections.Concurrent.ConcurrentDictionary<string, double?> Known = new();

    public static double Get(string name, double value) =>
        Known.GetOrAdd(name, n => Environment.GetEnvironmentVariable("T_" + n) is { } s ? double.Parse(s, System.Globalization.CultureInfo.InvariantCulture) : null) ?? value;
}
