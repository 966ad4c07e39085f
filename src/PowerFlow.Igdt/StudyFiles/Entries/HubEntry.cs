using PowerFlow.Hvdc;

namespace PowerFlow.Igdt.StudyFiles.Entries;

/// <summary>An offshore AC node. It is declared once; farms and converters give only its name.</summary>
internal sealed record HubEntry
{
    private static readonly OffshoreHub Usual = new() { Name = "" };

    /// <summary>Unique among hubs.</summary>
    public required string Name { get; init; }

    /// <summary>The least voltage, in p.u.</summary>
    public double VMinPu { get; init; } = Usual.VMinPu;

    /// <summary>The greatest voltage, in p.u.</summary>
    public double VMaxPu { get; init; } = Usual.VMaxPu;

    public static HubEntry Of(OffshoreHub hub) => new() { Name = hub.Name, VMinPu = hub.VMinPu, VMaxPu = hub.VMaxPu };

    public OffshoreHub ToHub() => new() { Name = Name, VMinPu = VMinPu, VMaxPu = VMaxPu };
}
