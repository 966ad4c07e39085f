using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using MathNet.Numerics.Distributions;
using PowerFlow.Core;
using PowerFlow.Hvdc;
using PowerFlow.Igdt.Json;
using PowerFlow.Igdt.StudyFiles.Entries;

namespace PowerFlow.Igdt.StudyFiles;

/// <summary>
/// The format of a study file, for reading, writing and the schema. It is the library's own records, field for field, so renaming a
/// property of one changes the format: give it its old name in <see cref="Rename"/>.
/// </summary>
internal static class StudyJson
{
    private static readonly Lazy<JsonSerializerOptions> Made = new(Make);

    public static JsonSerializerOptions Contract => Made.Value;

    private static JsonSerializerOptions Make()
    {
        var options = new JsonSerializerOptions
        {
            TypeInfoResolver = StudyTypes.Default
                .WithAddedModifier(Rename).WithAddedModifier(Contracts.KeepDefaults).WithAddedModifier(WriteListsOrTotals),
            PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
            PropertyNameCaseInsensitive = true,
            AllowTrailingCommas = true,
            ReadCommentHandling = JsonCommentHandling.Skip,
            RespectRequiredConstructorParameters = true,
            NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping, // The file is for people, and is never part of a web page.
            WriteIndented = true,
            NewLine = "\n",
            Converters =
            {
                new WholeNumbers(),
                new Words(),
                new Kinds<HvdcLink>(("lcc", typeof(LccLink)), ("vsc", typeof(VscLink))),
                new Kinds<Converter>(("lcc", typeof(LccStation)), ("vsc", typeof(VscStation)),
                    ("simplifiedLcc", typeof(SimplifiedLccStation))),
                DcControlEntry.Kinds(),
                AcControlEntry.Kinds(),
                DistributionEntry.Kinds(),
                new StandIn<DcControl, DcControlEntry>(entry => entry.ToControl(), DcControlEntry.Of),
                new StandIn<AcControl, AcControlEntry>(entry => entry.ToControl(), AcControlEntry.Of),
                new StandIn<IContinuousDistribution, DistributionEntry>(entry => entry.ToDistribution(), DistributionEntry.Of),
                new StandIn<CostCurve, CurveEntry>(entry => entry.ToCurve(), CurveEntry.Of),
                new StandIn<OffshoreHub, string>(name => new() { Name = name }, hub => hub.Name),
                new Joined<FarmEntry, WindFarm, FarmUncertainty>((farm, rest) => new(farm, rest), entry => (entry.Farm, entry.Uncertainty)),
                new Joined<CostEntry, CostOwner, CurveEntry>((owner, curve) => new(owner, curve), entry => (entry.Owner, entry.Curve)),
            },
        };
        options.MakeReadOnly();
        return options;
    }

    /// <summary>Where format version 1 differs from the library.</summary>
    private static void Rename(JsonTypeInfo type)
    {
        foreach (JsonPropertyInfo field in type.Properties)
        {
            if (type.Type == typeof(DcLine) && field.Name is "fromBus" or "toBus")
                field.Name = field.Name[..^"Bus".Length];
            else if (type.Type.IsSubclassOf(typeof(Converter)) && field.Name == "acBus")
                field.Name = "bus";
            else if (type.Type == typeof(SeriesImpedance) && field.Name == "resistancePu")
                field.IsRequired = false;
        }
    }

    /// <summary>A bus's loads and their totals set each other, as do its shunts and theirs, so only one side is written.</summary>
    private static void WriteListsOrTotals(JsonTypeInfo type)
    {
        foreach (JsonPropertyInfo field in type.Type == typeof(Bus) ? type.Properties : [])
        {
            var isUnusual = field.ShouldSerialize!;
            bool isLoad = field.Name.Contains("load", StringComparison.OrdinalIgnoreCase), isList = field.PropertyType != typeof(double);
            if (isLoad || field.Name.StartsWith("shunt", StringComparison.Ordinal))
            {
                field.ShouldSerialize = (bus, value) =>
                    isUnusual(bus, value) && isList == (isLoad ? ((Bus)bus).HasIndividualLoads : ((Bus)bus).HasIndividualShunts);
            }
        }
    }
}
