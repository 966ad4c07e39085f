using PowerFlow.Core.Formats.Cgmes.Cim;

namespace PowerFlow.Core.Formats.Cgmes;

/// <summary>Reads the reactive limits that machines and converters have at each active power.</summary>
internal sealed class CapabilityCurves(CimModel model)
{
    private readonly ILookup<CimObject?, CimObject> data = model.All("CurveData").ToLookup(point => point.Target(Field.Curve));

    /// <summary>The points, by rising output.</summary>
    public CapabilityPoint[] Of(CimObject? curve) => curve is null ? [] :
    [
        .. data[curve].Select(point => new CapabilityPoint
        {
            PMw = point.Required(Field.Xvalue),
            QMinMvar = Math.Min(point.Required(Field.Y1value), point.Required(Field.Y2value)),
            QMaxMvar = Math.Max(point.Required(Field.Y1value), point.Required(Field.Y2value)),
        }).DistinctBy(point => point.PMw).OrderBy(point => point.PMw),
    ];

    public static Generator Apply(CapabilityPoint[] points, Generator unit)
    {
        unit = unit with { QMinMvar = points.Min(point => point.QMinMvar), QMaxMvar = points.Max(point => point.QMaxMvar) };
        return points.All(point => (point.QMinMvar, point.QMaxMvar) == (unit.QMinMvar, unit.QMaxMvar))
            ? unit
            : unit with { Capability = CapabilityCurve.Through(points) };
    }
}
