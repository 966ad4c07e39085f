using System.Collections.Immutable;
using PowerFlow.Common;
using PowerFlow.Core.Studies.Horizons;

namespace PowerFlow.Core;

/// <summary>Reads the periods of a horizon from CSV, as spreadsheets save it.</summary>
/// <remarks>
/// A row of headings names any of the columns <c>hours</c>, <c>load</c>, <c>wind</c> and <c>price</c>; a factor left out is 1 throughout.
/// Without <c>hours</c>, a row lasts until the date and time of the next, or one hour if there are none. Title rows, commas, semicolons
/// or tabs, decimal commas and percentages are all understood. What could be read in two ways is refused.
/// </remarks>
public static class Profile
{
    /// <summary>Reads a file in UTF-8, or in the encoding that its byte-order mark gives.</summary>
    /// <exception cref="InputException">The file cannot be read, or is wrong or ambiguous at the lines named.</exception>
    public static ImmutableArray<Period> Load(string path) => Load(path, null);

    /// <summary>Reads a file with the options' encoding, and tells them of its warnings.</summary>
    /// <exception cref="InputException">The file cannot be read, or is wrong or ambiguous at the lines named.</exception>
    public static ImmutableArray<Period> Load(string path, CaseOptions? options) =>
        ProfileReader.Read(InputFile.Read(path, options), path, options?.OnWarning);

    /// <summary>Reads the text of a profile.</summary>
    /// <exception cref="InputException">It is wrong or ambiguous at the lines named.</exception>
    public static ImmutableArray<Period> Parse(string text) =>
        ProfileReader.Read(text ?? throw new ArgumentNullException(nameof(text)), "profile", null);
}
