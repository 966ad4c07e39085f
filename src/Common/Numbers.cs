using System.Globalization;

namespace PowerFlow.Common;

/// <summary>What readers ask of the numbers in a case file, which are all doubles.</summary>
internal static class Numbers
{
    /// <summary>Whether a value is whole and fits an <see cref="int"/> with either sign.</summary>
    public static bool IsWhole(double value) => double.IsInteger(value) && Math.Abs(value) <= int.MaxValue;

    /// <summary>Reads a number in any locale. MATLAB and Fortran may write its exponent with a D.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out double value) =>
        double.TryParse(text, NumberStyles.Float, NumberFormatInfo.InvariantInfo, out value) || (text.IndexOfAny('d', 'D') is > 0 and var d
            && double.TryParse($"{text[..d]}e{text[(d + 1)..]}", NumberStyles.Float, NumberFormatInfo.InvariantInfo, out value));
}
