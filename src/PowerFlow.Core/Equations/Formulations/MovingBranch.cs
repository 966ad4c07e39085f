using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Equations;

/// <summary>What an optimisation decides of a transformer. The bounds of each variable are the range of its tap.</summary>
internal sealed record MovingBranch
{
    /// <summary>The branch's 0-based position.</summary>
    public int Position { get; init; }

    /// <summary>Takes the place of <see cref="Branch.TapRatio"/>, if that moves.</summary>
    public Variable? Ratio { get; init; }

    /// <summary>Takes the place of <see cref="Branch.ShiftDeg"/>, in radians, if that moves.</summary>
    public Variable? Shift { get; init; }

    /// <summary>The whole turns, in radians, that <see cref="PhaseShifts"/> adds to the shift.</summary>
    public double Turns { get; init; }

    /// <summary>What the taps' tables make of the stored resistance.</summary>
    public Expr RFactor { get; init; } = 1;

    public Expr XFactor { get; init; } = 1;

    public Expr BFactor { get; init; } = 1;

    public Expr RatioFactor { get; init; } = 1;

    /// <summary>Whether a table changes anything but the settings themselves.</summary>
    public bool HasTable => !(RFactor is Constant && XFactor is Constant && BFactor is Constant && RatioFactor is Constant);

    public Expr RatioOf(Branch branch) => (Ratio ?? (Expr)branch.TapRatio) * RatioFactor;

    /// <summary>In radians.</summary>
    public Expr ShiftOf(Branch branch) => Shift is null ? double.DegreesToRadians(branch.ShiftDeg) : Shift + Turns;
}
