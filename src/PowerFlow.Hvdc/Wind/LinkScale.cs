namespace PowerFlow.Hvdc.Wind;

/// <summary>The size of a link, from which all its other defaults follow.</summary>
internal readonly record struct LinkScale(double RatingMw, double DcMinKv, double DcMaxKv, double BaseMva)
{
    private const double UsualVoltageRange = 0.8;

    /// <summary>The impedance across which the rated current would drop the whole DC voltage.</summary>
    public double RatedOhm => DcMaxKv * DcMaxKv / RatingMw;

    public static LinkScale Of(HvdcLink link, double capacityMw, double baseMva)
    {
        double rating = link.RatingMw ?? capacityMw;
        double highest = link.DcMaxKv ?? link.DcMinKv / UsualVoltageRange ?? TwoDigits(550 * Math.Sqrt(rating / 1000));
        return new LinkScale(rating, link.DcMinKv ?? UsualVoltageRange * highest, highest, baseMva);
    }

    /// <summary>Converts an impedance in p.u. on the link's rating to the network's base.</summary>
    public double OnNetworkBase(double pu) => pu * BaseMva / RatingMw;

    private static double TwoDigits(double value)
    {
        double step = Math.Pow(10, Math.Floor(Math.Log10(value)) - 1);
        return Math.Round(value / step) * step;
    }
}
