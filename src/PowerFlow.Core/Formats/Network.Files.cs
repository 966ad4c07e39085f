using PowerFlow.Common;
using PowerFlow.Core.Formats;
using PowerFlow.Core.Formats.Cgmes;
using PowerFlow.Core.Formats.Cgmes.Cim;

namespace PowerFlow.Core;

public sealed partial class Network
{
    /// <summary>
    /// Loads a MATPOWER case (.m), a PSS/E case (.raw) or a CGMES model (.zip, .xml or a folder). Otherwise the content decides.
    /// </summary>
    /// <param name="path">The file, in UTF-8 unless its byte-order mark or the options say otherwise.</param>
    /// <param name="extension">Reads equipment that the core does not model. Without it, DC equipment in service is an error.</param>
    /// <param name="options">How to read it.</param>
    /// <returns>The network. Its <see cref="Warnings"/> name whatever was adjusted or left out.</returns>
    /// <exception cref="InputException">The file is missing or invalid. It lists the problems with their lines.</exception>
    public static Network Load(string path, ICaseExtension? extension = null, CaseOptions? options = null) =>
        CgmesReader.IsModel(path ?? throw new ArgumentNullException(nameof(path)))
            ? CgmesReader.Read(path, null, extension, options ?? new())
        : options?.MoreFiles.Length > 0 ? throw new InputException(path, "only a CGMES model consists of several files")
        : CaseReader.Parse(InputFile.Read(path, options), path, extension, options ?? new());

    /// <summary>Reads a case from the rest of a stream, which stays open, as <see cref="Load"/> reads a file.</summary>
    /// <param name="stream">The bytes of the file.</param>
    /// <param name="fileName">The name for messages. If it ends in .m, .raw or .zip, it also gives the format.</param>
    /// <param name="extension">Reads equipment that the core does not model.</param>
    /// <param name="options">How to read it.</param>
    /// <exception cref="InputException">The case is invalid.</exception>
    public static Network Read(Stream stream, string fileName = "case", ICaseExtension? extension = null, CaseOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(fileName);
        return CimPackage.IsZip(fileName)
            ? CgmesReader.Read(fileName, stream, extension, options ?? new())
            : CaseReader.Parse(InputFile.Read(stream, fileName, options), fileName, extension, options ?? new());
    }

    /// <summary>Reads a case from its text, as <see cref="Load"/> reads a file.</summary>
    /// <param name="text">The content of the file.</param>
    /// <param name="fileName">The name for messages. If it ends in .m or .raw, it also gives the format.</param>
    /// <param name="extension">Reads equipment that the core does not model.</param>
    /// <param name="options">How to read it.</param>
    /// <exception cref="InputException">The case is invalid.</exception>
    public static Network Parse(string text, string fileName = "case", ICaseExtension? extension = null, CaseOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(text);
        ArgumentNullException.ThrowIfNull(fileName);
        InputFile.RequireWithinLimit(text.Length, fileName);
        return CaseReader.Parse(text, fileName, extension, options ?? new());
    }
}
