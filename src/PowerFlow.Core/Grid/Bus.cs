using PowerFlow.Common;

namespace PowerFlow.Core;

/// <summary>An AC bus with its load and shunt.</summary>
/// <remarks>At V p.u. the load draws <c>LoadMw + CurrentLoadMw V + ImpedanceLoadMw V^2</c>, and likewise in Mvar.</remarks>
public sealed record Bus
{
    /// <summary>The bus number: positive and unique in its network.</summary>
    public required int Id { get; init; }

    /// <summary>The name, if it has one.</summary>
    public string? Name { get; init; }

    /// <summary>The part it plays in a power flow.</summary>
    public BusType Type { get; init; }

    /// <summary>Constant-power load, in MW.</summary>
    public double LoadMw { get; init; }

    /// <summary>Constant-power load, in Mvar drawn.</summary>
    public double LoadMvar { get; init; }

    /// <summary>Constant-current load, in MW at 1 p.u.</summary>
    public double CurrentLoadMw { get; init; }

    /// <summary>Constant-current load, in Mvar drawn at 1 p.u.</summary>
    public double CurrentLoadMvar { get; init; }

    /// <summary>Constant-impedance load, in MW at 1 p.u.</summary>
    public double ImpedanceLoadMw { get; init; }

    /// <summary>Constant-impedance load, in Mvar drawn at 1 p.u.</summary>
    public double ImpedanceLoadMvar { get; init; }

    /// <summary>Shunt conductance, in MW drawn at 1 p.u.</summary>
    public double ShuntMw { get; init; }

    /// <summary>Shunt susceptance, in Mvar injected at 1 p.u.: positive for a capacitor.</summary>
    public double ShuntMvar { get; init; }

    /// <summary>The stored voltage magnitude, in p.u.</summary>
    public double VmPu { get; init; } = 1;

    /// <summary>The stored voltage angle, in degrees. A reference bus keeps it.</summary>
    public double VaDeg { get; init; }

    /// <summary>The lowest allowed voltage, in p.u.</summary>
    public double VMinPu { get; init; } = 0.9;

    /// <summary>The highest allowed voltage, in p.u.</summary>
    public double VMaxPu { get; init; } = 1.1;

    /// <summary>The nominal line-to-line voltage in kV, or 0 if it is unknown.</summary>
    public double BaseKv { get; init; }

    /// <summary>The area number: a label only.</summary>
    public int Area { get; init; } = 1;

    /// <summary>The zone number: a label only.</summary>
    public int Zone { get; init; } = 1;

    /// <summary>Whether this is the inner node of a three-winding transformer, which a reader added and numbered.</summary>
    public bool IsStarPoint { get; init; }

    /// <summary>Whether the bus is in service, that is, not <see cref="BusType.Isolated"/>.</summary>
    public bool InService => Type != BusType.Isolated;

    internal bool HasLoad => LoadMw != 0 || LoadMvar != 0 || HasVoltageDependentLoad;

    internal bool HasVoltageDependentLoad => CurrentLoadMw != 0 || CurrentLoadMvar != 0 || ImpedanceLoadMw != 0 || ImpedanceLoadMvar != 0;

    /// <summary>The load in MW at 1 p.u., its voltage-dependent parts included.</summary>
    internal double NominalLoadMw => Formulas.NominalLoadMw(this);

    /// <summary>Returns this bus with every part of its load, active and reactive, multiplied by a factor.</summary>
    public Bus ScaleLoad(double factor) => !HasLoad ? this : this with
    {
        LoadMw = LoadMw * factor,
        LoadMvar = LoadMvar * factor,
        CurrentLoadMw = CurrentLoadMw * factor,
        CurrentLoadMvar = CurrentLoadMvar * factor,
        ImpedanceLoadMw = ImpedanceLoadMw * factor,
        ImpedanceLoadMvar = ImpedanceLoadMvar * factor,
    };

    /// <summary>Whether all but the constant-power load is the same. A copy with the other's load would be garbage.</summary>
    internal bool EqualsButForLoad(Bus other) =>
        (Id, Name, Type, BaseKv, Area, Zone, IsStarPoint)
            == (other.Id, other.Name, other.Type, other.BaseKv, other.Area, other.Zone, other.IsStarPoint)
        && (CurrentLoadMw, CurrentLoadMvar, ImpedanceLoadMw, ImpedanceLoadMvar, ShuntMw, ShuntMvar)
            == (other.CurrentLoadMw, other.CurrentLoadMvar, other.ImpedanceLoadMw, other.ImpedanceLoadMvar, other.ShuntMw, other.ShuntMvar)
        && (VmPu, VaDeg, VMinPu, VMaxPu) == (other.VmPu, other.VaDeg, other.VMinPu, other.VMaxPu);
}
