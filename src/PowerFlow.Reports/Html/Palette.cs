namespace PowerFlow.Reports.Html;

/// <summary>The colours of charts.</summary>
internal static class Palette
{
    // The first nine are Okabe and Ito's, which stay distinct for colour-blind readers. The rest are for fuels.
    private static readonly string[] Codes =
    [
        "#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#222222", "#888888", "#F0E442",
        "#8C5A2B", "#7B5EA7", "#C4161C", "#8FAE5D", "#55606B",
    ];

    public static string Of(int colour) => Codes[colour % Codes.Length];
}
