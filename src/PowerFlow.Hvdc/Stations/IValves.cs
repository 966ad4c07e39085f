using PowerFlow.Core.Modeling;

namespace PowerFlow.Hvdc.Stations;

/// <summary>What a converter's technology has added to its station in one operating point.</summary>
internal interface IValves
{
    /// <summary>Returns the station's result with the technology's own values.</summary>
    ConverterResult Complete(ConverterResult result, Solution solution);
}
