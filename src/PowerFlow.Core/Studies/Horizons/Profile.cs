using System.Collections.Immutable;
using PowerFlow.Core.Studies.Horizons;

namespace PowerFlow.Core;

/// <summary>Reads the periods of a horizon from CSV, as spreadsheets save it.</summary>
/// <remarks>
/// A row of headings names any of the columns <c>hours</c>, <c>load</c>, <c>wind</c> and <c>price</c>; one left out is 1 throughout.
/// <c>label</c>, <c>time</c> and <c>note</c> hold text. Title rows, commas, semicolons or tabs, decimal commas and percentages are
/// all understood. What could be read in two ways is refused.
/// </remarks>
public static class Profile
{
    /// <summary>Reads a file in any common encoding.</summary>
    /// <exception cref="InputException">The file cannot be read, or is wrong or ambiguous at the lines named.</exception>
    public static ImmutableArray<Period> Load(string path) => ProfileReader.Read(TextFile.Read(path), path);

    /// <summary>Reads the text of a profile.</summary>
    /// <exception cref="InputException">It is wrong or ambiguous at the lines named.</exception>
    public static ImmutableArray<Period> Parse(string text) =>
        ProfileReader.Read(text ?? throw new ArgumentNullException(nameof(text)), "profile");
}
