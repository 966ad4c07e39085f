namespace PowerFlow.Common;

/// <summary>Lets readers count lines alike, however a file was saved.</summary>
internal static class LineEnds
{
    /// <summary>Every line end as a line feed, including the doubled return that a second conversion to Windows form leaves.</summary>
    public static string Unify(string text) =>
        text.Contains('\r') ? text.Replace("\r\r\n", "\n").Replace("\r\n", "\n").Replace('\r', '\n') : text;
}
