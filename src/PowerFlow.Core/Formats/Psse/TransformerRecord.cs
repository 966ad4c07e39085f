namespace PowerFlow.Core.Formats.Psse;

/// <summary>The four or five lines of a transformer, with its windings' fields where version 33 has them.</summary>
internal sealed record TransformerRecord(PsseRecord First, PsseRecord Impedances, PsseRecord[] Windings)
{
    public static TransformerRecord Read(PsseRecord first, RawLines lines, int version)
    {
        var impedances = lines.Continue(first, "transformer");
        var windings = new PsseRecord[first.WholeNumber(2, "K", 0) == 0 ? 2 : 3];
        for (int k = 0; k < windings.Length; k++)
        {
            windings[k] = lines.Continue(first, "transformer", blankMeansDefaults: true);
            if (version >= 34)
                windings[k].Without(6, count: 9);
            if (version >= 35)
                windings[k].Without(8);
        }
        return new TransformerRecord(first, impedances, windings);
    }
}
