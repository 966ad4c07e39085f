using PowerFlow.Core.Formats.Matpower;

namespace PowerFlow.Core.Formats;

/// <summary>The fields of a MATPOWER case. A field that an extension asks for counts as handled; the others draw a warning.</summary>
public sealed class MatpowerCase : CaseSource
{
    private readonly CaseFields fields;

    internal MatpowerCase(Network network, CaseFields fields, ReadLog log) : base(network, log) => this.fields = fields;

    /// <summary>
    /// The table in a field such as "busdc", or null if there is none. A field that is no table is reported as a problem.
    /// </summary>
    public MatpowerTable? Table(string name) => fields.Table(name);

    /// <summary>The number in a field such as "dcpol", or null if there is none. Any other content is reported as a problem.</summary>
    public double? Number(string name) => fields.Number(name);
}
