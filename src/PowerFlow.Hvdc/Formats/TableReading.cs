using PowerFlow.Core;
using PowerFlow.Core.Formats;

namespace PowerFlow.Hvdc.Formats;

/// <summary>How the AC/DC tables of one file are read.</summary>
/// <param name="Adjusts">Whether the adjustments of PowerModelsACDC apply.</param>
/// <param name="IsOurs">Whether we wrote the file, so that its data was doubted when it was first read.</param>
internal sealed record TableReading(bool Adjusts, bool IsOurs)
{
    public string Destabilising => (Adjusts ? "as in PowerModelsACDC, " : "")
        + "the droop destabilises: the higher the DC voltage, the more power enters the DC grid";

    public static TableReading Of(MatpowerCase file)
    {
        bool isOurs = file.Number(AcDcColumns.AsWritten) == 1, isAsked = file.Options.Conventions == CaseConventions.PowerModels;
        if (isOurs && isAsked)
            file.Warn(file.FileName, $"the file sets {AcDcColumns.AsWritten}, so the conventions of PowerModelsACDC are not applied");
        return new(isAsked && !isOurs, isOurs);
    }

    /// <summary>The gain, in MW per p.u., of a droop on the DC side. PowerModelsACDC has the opposite sign.</summary>
    public double Gain(double droop, double baseMva) => (Adjusts || IsOurs ? -baseMva : baseMva) / droop;
}
