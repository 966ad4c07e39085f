using System.Globalization;

namespace PowerFlow.Core.Formats;

/// <summary>Reads numbers as MATLAB and Fortran write them, correctly rounded and whatever the machine's locale.</summary>
internal static class DecimalText
{
    private const int ExactDigits = 15;

    private static ReadOnlySpan<double> ExactPowersOfTen =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    /// <summary>Reads the unsigned number at the start of some text. Returns its length, or 0 if there is none.</summary>
    public static int Read(ReadOnlySpan<char> text, out double value)
    {
        long mantissa = 0;
        int length = 0, point = -1;
        for (; length < text.Length; length++)
        {
            uint digit = (uint)(text[length] - '0');
            if (digit <= 9)
                mantissa = unchecked(mantissa * 10 + digit);
            else if (text[length] == '.' && point < 0)
                point = length;
            else
                break;
        }

        int digits = point < 0 ? length : length - 1;
        int exponentLength = digits == 0 ? 0 : ExponentLength(text[length..]);
        if (digits > ExactDigits || exponentLength > 0)
        {
            value = ReadInGeneral(text[..(length + exponentLength)], length);
            return length + exponentLength;
        }

        // Both operands are exact, so the one division rounds correctly.
        value = point < 0 ? mantissa : mantissa / ExactPowersOfTen[digits - point];
        return digits == 0 ? 0 : length;
    }

    private static int ExponentLength(ReadOnlySpan<char> text)
    {
        if (text.Length < 2 || text[0] is not ('e' or 'E' or 'd' or 'D'))
            return 0;
        int start = text[1] is '+' or '-' ? 2 : 1, length = start;
        while (length < text.Length && char.IsAsciiDigit(text[length]))
            length++;
        return length > start ? length : 0;
    }

    private static double ReadInGeneral(ReadOnlySpan<char> number, int exponentAt)
    {
        if (exponentAt < number.Length && number[exponentAt] is 'd' or 'D')
            number = $"{number[..exponentAt]}e{number[(exponentAt + 1)..]}";
        return double.Parse(number, NumberStyles.Float, CultureInfo.InvariantCulture);
    }
}
