namespace PowerFlow.Core;

public sealed partial record Branch
{
    /// <summary>The tap changer that moves <see cref="TapRatio"/>, if there is one.</summary>
    public TransformerTap? RatioTap { get; init; }

    /// <summary>The tap changer that moves <see cref="ShiftDeg"/>, if there is one.</summary>
    public TransformerTap? PhaseTap { get; init; }

    /// <summary>Returns this branch at another ratio, with the impedance that its <see cref="RatioTap"/> gives there.</summary>
    public Branch AtRatio(double ratio) => Moved(RatioTap, TapRatio, ratio) with { TapRatio = ratio };

    /// <summary>Returns this branch at another shift in degrees, with all else that its <see cref="PhaseTap"/> changes there.</summary>
    public Branch AtShift(double shiftDeg)
    {
        var moved = Moved(PhaseTap, ShiftDeg, shiftDeg) with { ShiftDeg = shiftDeg };
        double factor = moved.TapRatio / TapRatio;

        // The two are in series, so the ratio tap changer stays at its position.
        return RatioTap is not { } tap || factor == 1 ? moved : moved with
        {
            RatioTap = tap with
            {
                Min = tap.Min * factor,
                Max = tap.Max * factor,
                Steps = [.. tap.Steps.Select(step => step with { Setting = step.Setting * factor })],
            },
        };
    }

    private Branch Moved(TransformerTap? tap, double from, double to)
    {
        if (tap is null || tap.Steps.IsEmpty)
            return this;
        var (old, next) = (tap.StepAt(from), tap.StepAt(to));
        return this with
        {
            RPu = RPu * (next.RFactor / old.RFactor),
            XPu = XPu * (next.XFactor / old.XFactor),
            BPu = BPu * (next.BFactor / old.BFactor),
            TapRatio = TapRatio * (next.RatioFactor / old.RatioFactor),
        };
    }
}
