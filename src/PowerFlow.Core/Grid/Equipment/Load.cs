namespace PowerFlow.Core;

/// <summary>One consumer among the <see cref="Bus.Loads"/> of a bus.</summary>
/// <remarks>At V p.u. it draws <c>PMw V^PExponent + CurrentMw V + ImpedanceMw V^2</c>, and likewise in Mvar.</remarks>
public sealed record Load
{
    /// <summary>The name, if it has one.</summary>
    public string? Name { get; init; }

    /// <summary>What identifies it in the file that it came from, if anything does.</summary>
    public string? SourceId { get; init; }

    /// <summary>Whether it is connected.</summary>
    public bool InService { get; init; } = true;

    /// <summary>The constant-power part, in MW.</summary>
    public double PMw { get; init; }

    /// <summary>The constant-power part, in Mvar drawn.</summary>
    public double QMvar { get; init; }

    /// <summary>The constant-current part, in MW at 1 p.u.</summary>
    public double CurrentMw { get; init; }

    /// <summary>The constant-current part, in Mvar drawn at 1 p.u.</summary>
    public double CurrentMvar { get; init; }

    /// <summary>The constant-impedance part, in MW at 1 p.u.</summary>
    public double ImpedanceMw { get; init; }

    /// <summary>The constant-impedance part, in Mvar drawn at 1 p.u.</summary>
    public double ImpedanceMvar { get; init; }

    /// <summary>For an exponential load, the power of the voltage with which <see cref="PMw"/> varies. 0 by default.</summary>
    public double PExponent { get; init; }

    /// <summary>For an exponential load, the power of the voltage with which <see cref="QMvar"/> varies. 0 by default.</summary>
    public double QExponent { get; init; }

    /// <summary>The number of the area in which it counts, or null for that of its bus.</summary>
    public int? Area { get; init; }

    /// <summary>What it draws at 1 p.u. when it is connected, in MW.</summary>
    public double NominalMw => PMw + CurrentMw + ImpedanceMw;

    internal bool IsExponential => InService && (PExponent != 0 || QExponent != 0);

    /// <summary>Whether the totals of its bus say all there is to say about it.</summary>
    internal bool IsPlain => this is { Name: null, SourceId: null, InService: true, PExponent: 0, QExponent: 0, Area: null };

    /// <summary>Returns this load with every part, active and reactive, multiplied by a factor.</summary>
    public Load Scale(double factor) => this with
    {
        PMw = PMw * factor,
        QMvar = QMvar * factor,
        CurrentMw = CurrentMw * factor,
        CurrentMvar = CurrentMvar * factor,
        ImpedanceMw = ImpedanceMw * factor,
        ImpedanceMvar = ImpedanceMvar * factor,
    };

    /// <summary>What it draws at a voltage in p.u., in MW and Mvar.</summary>
    internal (double P, double Q) At(double v) => (
        PMw * Math.Pow(v, PExponent) + v * (CurrentMw + v * ImpedanceMw),
        QMvar * Math.Pow(v, QExponent) + v * (CurrentMvar + v * ImpedanceMvar));
}
