using PowerFlow.Core.Formats.Cgmes.Cim;

namespace PowerFlow.Core.Formats.Cgmes;

/// <summary>Reads operational limits. A branch has one rating of each level for both ends, so the tighter end decides.</summary>
internal sealed class Ratings(CgmesGrid grid)
{
    private readonly ILookup<CimObject?, CimObject> byOwner = grid.Model
        .All("CurrentLimit", "ApparentPowerLimit", "ActivePowerLimit", "VoltageLimit")
        .ToLookup(limit => limit.RequiredLink(Field.OperationalLimitSet) is var set
            ? set.Link(Field.Terminal) ?? set.Link(Field.Equipment)
            : null);

    public bool LimitsFlowOf(CimObject item) =>
        grid.Wiring.TerminalsOf(item).Append(item).Any(owner => byOwner[owner].Any(limit => limit.Class != "VoltageLimit"));

    /// <param name="branch">The branch.</param>
    /// <param name="ends">What its limits may be tied to, each with the base voltage at which a current counts.</param>
    public Branch Rate(Branch branch, params ReadOnlySpan<(CimObject Owner, double BaseKv)> ends)
    {
        const double Open = double.PositiveInfinity;
        var (normal, shortTerm, emergency, isCurrent) = (Open, Open, Open, false);
        foreach (var (owner, baseKv) in ends)
        {
            // Of the temporary limits, the one that lasts longest is the short-term rating and the briefest the emergency rating.
            (double Seconds, double Mva) permanent = (Open, Open), longest = (-1, Open), briefest = (Open, Open);
            foreach (CimObject limit in byOwner[owner])
            {
                if (limit.Class == "VoltageLimit" || Value(limit) is not { } value || Duration(limit) is not { } seconds)
                    continue;
                double mva = limit.Class == "CurrentLimit" ? Math.Sqrt(3) * baseKv * value / 1000 : value;
                if (seconds == Open)
                {
                    permanent.Mva = Math.Min(permanent.Mva, mva);
                    (normal, isCurrent) = mva < normal ? (mva, limit.Class == "CurrentLimit") : (normal, isCurrent);
                    continue;
                }
                longest = seconds > longest.Seconds || (seconds == longest.Seconds && mva < longest.Mva) ? (seconds, mva) : longest;
                briefest = seconds < briefest.Seconds || (seconds == briefest.Seconds && mva < briefest.Mva) ? (seconds, mva) : briefest;
            }
            shortTerm = Math.Min(shortTerm, longest.Mva < Open ? longest.Mva : permanent.Mva);
            emergency = Math.Min(emergency, briefest.Mva < Open ? briefest.Mva : permanent.Mva);
        }
        return branch with
        {
            RatingMva = normal,
            ShortTermRatingMva = shortTerm > normal || normal == Open ? shortTerm : Open,
            EmergencyRatingMva = emergency > normal || normal == Open ? emergency : Open,
            RatingIsCurrent = isCurrent,
        };
    }

    /// <summary>The tightest permanent limits on a bus's terminals and its voltage level, in kV.</summary>
    public (double? Low, double? High) VoltageKv(BusDraft bus)
    {
        var limits = grid.TerminalsAt(bus).SelectMany(terminal => byOwner[terminal].Concat(OfBusbar(terminal)))
            .Where(limit => limit.Class == "VoltageLimit" && !KindIs(limit, "tatl")).ToList();
        return (Side("low").Append(bus.Level?.Positive(Field.LowVoltageLimit)).Max(),
            Side("high").Append(bus.Level?.Positive(Field.HighVoltageLimit)).Min());

        IEnumerable<double?> Side(string side) => limits
            .Where(limit => KindIs(limit, side + "Voltage") || limit.Link(Field.OperationalLimitType)?.Is(Field.Direction, side) == true)
                .Select(Value);

        IEnumerable<CimObject> OfBusbar(CimObject terminal) =>
            terminal.Link(Field.ConductingEquipment) is { Class: "BusbarSection" } busbar ? byOwner[busbar] : [];
    }

    private static double? Value(CimObject limit) => limit.Positive(Field.Value) ?? limit.Positive(Field.NormalValue);

    /// <summary>How long a flow may stay at the limit, in seconds; null for a threshold of warning or tripping.</summary>
    private static double? Duration(CimObject limit)
    {
        CimObject? type = limit.Link(Field.OperationalLimitType);
        if (type is null || KindIs(limit, "patl"))
            return double.PositiveInfinity;
        if (KindIs(limit, "tatl"))
            return type.Positive(Field.AcceptableDuration) ?? 0;
        return (type.Text(Field.LimitType) ?? type.Text(Field.Kind)) is not null ? null
            : type.Flag(Field.IsInfiniteDuration) == true ? double.PositiveInfinity
            : type.Positive(Field.AcceptableDuration) ?? double.PositiveInfinity;
    }

    private static bool KindIs(CimObject limit, string word) =>
        limit.Link(Field.OperationalLimitType) is { } type && (type.Is(Field.LimitType, word) || type.Is(Field.Kind, word));
}
