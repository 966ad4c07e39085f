using PowerFlow.Hvdc;

namespace PowerFlow.Igdt.Comparison;

/// <summary>Changes a link's converters and keeps its cable: the rating, the resistance and the DC voltage range.</summary>
internal static class LinkTechnology
{
    public static LccLink AsLcc(HvdcLink? link) => link as LccLink ?? (LccLink)OnCableOf(link, new LccLink());

    public static VscLink AsVsc(HvdcLink? link) => link as VscLink ?? (VscLink)OnCableOf(link, new VscLink());

    private static HvdcLink OnCableOf(HvdcLink? old, HvdcLink link) => old is null
        ? link
        : link with { RatingMw = old.RatingMw, ResistanceOhm = old.ResistanceOhm, DcMinKv = old.DcMinKv, DcMaxKv = old.DcMaxKv };
}
