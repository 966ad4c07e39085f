namespace PowerFlow.Core.Formats;

/// <summary>Turns the parts of a case file that the core does not model into devices, and writes those devices back.</summary>
public interface ICaseExtension
{
    /// <summary>Returns the file's network with what this extension adds to it or changes.</summary>
    Network Read(MatpowerCase file) => file.Network;

    /// <inheritdoc cref="Read(MatpowerCase)"/>
    Network Read(PsseCase file) => file.Network;

    /// <inheritdoc cref="Read(MatpowerCase)"/>
    Network Read(CgmesCase file) => file.Network;

    /// <summary>Adds the tables for the devices that this extension knows.</summary>
    void Write(MatpowerOutput file)
    {
    }

    /// <summary>Adds the records for the devices that this extension knows.</summary>
    void Write(PsseOutput file)
    {
    }
}
