using System.Text.Json.Serialization;
using PowerFlow.Hvdc;
using PowerFlow.Igdt.StudyFiles.Entries;

namespace PowerFlow.Igdt.StudyFiles;

/// <summary>
/// The generated contracts: those of a study, and of the types that only a converter in <see cref="StudyJson"/> leads to.
/// </summary>
[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(StudyEntry))]
[JsonSerializable(typeof(CurveEntry))]
[JsonSerializable(typeof(LccLink))]
[JsonSerializable(typeof(VscLink))]
[JsonSerializable(typeof(LccStation))]
[JsonSerializable(typeof(VscStation))]
[JsonSerializable(typeof(SimplifiedLccStation))]
[JsonSerializable(typeof(DcControlEntry))]
[JsonSerializable(typeof(DcControlEntry.DcPower))]
[JsonSerializable(typeof(DcControlEntry.DcVoltage))]
[JsonSerializable(typeof(DcControlEntry.DcCurrent))]
[JsonSerializable(typeof(DcControlEntry.DcDroop))]
[JsonSerializable(typeof(DcControlEntry.AcSideDroop))]
[JsonSerializable(typeof(DcControlEntry.HubBalance))]
[JsonSerializable(typeof(AcControlEntry))]
[JsonSerializable(typeof(AcControlEntry.ReactivePower))]
[JsonSerializable(typeof(AcControlEntry.AcVoltage))]
[JsonSerializable(typeof(AcControlEntry.AcDroop))]
[JsonSerializable(typeof(AcControlEntry.PowerFactor))]
[JsonSerializable(typeof(DistributionEntry))]
[JsonSerializable(typeof(DistributionEntry.NormalEntry))]
[JsonSerializable(typeof(DistributionEntry.LaplaceEntry))]
[JsonSerializable(typeof(DistributionEntry.StudentEntry))]
[JsonSerializable(typeof(DistributionEntry.UniformEntry))]
[JsonSerializable(typeof(DistributionEntry.TriangularEntry))]
[JsonSerializable(typeof(DistributionEntry.BetaEntry))]
internal sealed partial class StudyTypes : JsonSerializerContext;
