using System.Collections.Immutable;
using PowerFlow.Common;
using PowerFlow.Core.Grid;

namespace PowerFlow.Core;

// The totals are what the equations read. The lists say whose they are, and are empty where the totals say it all, as in most cases.
// Setting either side keeps the other in step.
public sealed partial record Bus
{
    private readonly ValueList<Load> loads;
    private readonly ValueList<Shunt> shunts;
    private readonly double loadMw, loadMvar, currentMw, currentMvar, impedanceMw, impedanceMvar, shuntMw, shuntMvar;

    /// <summary>The loads, in service or not. Setting them sets the totals. A bus that was given totals alone has one load.</summary>
    public ImmutableArray<Load> Loads
    {
        get => loads.IsEmpty && HasLoad ? [TotalLoad] : loads.Items;
        init
        {
            if (value.IsDefault)
                return;
            loads = value is [{ IsPlain: true }] ? default : new(value);
            loadMw = loadMvar = currentMw = currentMvar = impedanceMw = impedanceMvar = 0;
            foreach (var load in value.Where(load => load.InService))
            {
                (loadMw, loadMvar) = (loadMw + load.PMw, loadMvar + load.QMvar);
                (currentMw, currentMvar) = (currentMw + load.CurrentMw, currentMvar + load.CurrentMvar);
                (impedanceMw, impedanceMvar) = (impedanceMw + load.ImpedanceMw, impedanceMvar + load.ImpedanceMvar);
            }
        }
    }

    /// <summary>The shunts, in service or not. Setting them sets the totals. A bus that was given totals alone has one shunt.</summary>
    public ImmutableArray<Shunt> Shunts
    {
        get => shunts.IsEmpty && (shuntMw != 0 || shuntMvar != 0) ? [new Shunt { PMw = shuntMw, QMvar = shuntMvar }] : shunts.Items;
        init
        {
            if (value.IsDefault)
                return;
            shunts = value is [{ IsPlain: true }] ? default : new(value);
            shuntMw = shuntMvar = 0;
            foreach (var shunt in value.Where(shunt => shunt.InService))
                (shuntMw, shuntMvar) = (shuntMw + shunt.PMw, shuntMvar + shunt.QMvar);
        }
    }

    /// <summary>Constant-power load, in MW. Like each total of the loads, a new value is shared among them by their size.</summary>
    public double LoadMw
    {
        get => loadMw;
        init => (loads, loadMw) = (Shared(value, loadMw, load => load.PMw, (load, x) => load with { PMw = x }), value);
    }

    /// <summary>Constant-power load, in Mvar drawn.</summary>
    public double LoadMvar
    {
        get => loadMvar;
        init => (loads, loadMvar) = (Shared(value, loadMvar, load => load.QMvar, (load, x) => load with { QMvar = x }), value);
    }

    /// <summary>Constant-current load, in MW at 1 p.u.</summary>
    public double CurrentLoadMw
    {
        get => currentMw;
        init => (loads, currentMw) = (Shared(value, currentMw, load => load.CurrentMw, (load, x) => load with { CurrentMw = x }), value);
    }

    /// <summary>Constant-current load, in Mvar drawn at 1 p.u.</summary>
    public double CurrentLoadMvar
    {
        get => currentMvar;
        init => (loads, currentMvar) =
            (Shared(value, currentMvar, load => load.CurrentMvar, (load, x) => load with { CurrentMvar = x }), value);
    }

    /// <summary>Constant-impedance load, in MW at 1 p.u.</summary>
    public double ImpedanceLoadMw
    {
        get => impedanceMw;
        init => (loads, impedanceMw) =
            (Shared(value, impedanceMw, load => load.ImpedanceMw, (load, x) => load with { ImpedanceMw = x }), value);
    }

    /// <summary>Constant-impedance load, in Mvar drawn at 1 p.u.</summary>
    public double ImpedanceLoadMvar
    {
        get => impedanceMvar;
        init => (loads, impedanceMvar) =
            (Shared(value, impedanceMvar, load => load.ImpedanceMvar, (load, x) => load with { ImpedanceMvar = x }), value);
    }

    /// <summary>Shunt conductance, in MW drawn at 1 p.u. A change of this total goes to a fixed shunt.</summary>
    public double ShuntMw
    {
        get => shuntMw;
        init => (shunts, shuntMw) = (WithFixed(Change(shuntMw, value), 0), value);
    }

    /// <summary>Shunt susceptance, in Mvar injected at 1 p.u.: positive for a capacitor. A change goes to a fixed shunt.</summary>
    public double ShuntMvar
    {
        get => shuntMvar;
        init => (shunts, shuntMvar) = (WithFixed(0, Change(shuntMvar, value)), value);
    }

    /// <summary>Whether <see cref="Loads"/> says more than the totals do.</summary>
    public bool HasIndividualLoads => !loads.IsEmpty;

    /// <summary>Whether <see cref="Shunts"/> says more than the totals do.</summary>
    public bool HasIndividualShunts => !shunts.IsEmpty;

    internal bool HasLoad => loadMw != 0 || loadMvar != 0 || HasVoltageDependentLoad;

    internal bool HasVoltageDependentLoad => currentMw != 0 || currentMvar != 0 || impedanceMw != 0 || impedanceMvar != 0;

    /// <summary>Whether part of <see cref="LoadMw"/> or <see cref="LoadMvar"/> varies with a power of the voltage.</summary>
    internal bool HasExponentialLoad => !loads.IsEmpty && loads.Items.Any(load => load.IsExponential);

    /// <summary>The load in MW at 1 p.u., its voltage-dependent parts included.</summary>
    internal double NominalLoadMw => Formulas.NominalLoadMw(this);

    private Load TotalLoad => new()
    {
        PMw = loadMw,
        QMvar = loadMvar,
        CurrentMw = currentMw,
        CurrentMvar = currentMvar,
        ImpedanceMw = impedanceMw,
        ImpedanceMvar = impedanceMvar,
    };

    /// <summary>Returns this bus with one more load.</summary>
    public Bus AddLoad(Load load) => this with { Loads = Loads.Add(load ?? throw new ArgumentNullException(nameof(load))) };

    /// <summary>Returns this bus with one more shunt.</summary>
    public Bus AddShunt(Shunt shunt) => this with { Shunts = Shunts.Add(shunt ?? throw new ArgumentNullException(nameof(shunt))) };

    /// <summary>Returns this bus with every part of its load, active and reactive, multiplied by a factor.</summary>
    public Bus ScaleLoad(double factor) =>
        HasIndividualLoads ? this with { Loads = [.. Loads.Select(load => load.Scale(factor))] }
        : !HasLoad ? this
        : this with
        {
            LoadMw = loadMw * factor,
            LoadMvar = loadMvar * factor,
            CurrentLoadMw = currentMw * factor,
            CurrentLoadMvar = currentMvar * factor,
            ImpedanceLoadMw = impedanceMw * factor,
            ImpedanceLoadMvar = impedanceMvar * factor,
        };

    /// <summary>A total that differs by rounding alone leaves its parts as they are, so that both read back from a file exactly.</summary>
    private static double Change(double old, double value) => Math.Abs(value - old) <= 1e-13 * Math.Abs(old) ? 0 : value - old;

    /// <summary>The loads with one of their parts brought to a new total.</summary>
    private ValueList<Load> Shared(double total, double old, Func<Load, double> part, Func<Load, double, Load> withPart)
    {
        if (loads.IsEmpty || Change(old, total) == 0)
            return loads;
        ImmutableArray<Load> all = loads.Items.Any(load => load.InService) ? loads.Items : loads.Items.Add(new Load());
        var connected = all.Where(load => load.InService).ToArray();
        double size = connected.Sum(load => Math.Abs(part(load)));
        double Share(Load load) => size > 0 ? Math.Abs(part(load)) / size : 1.0 / connected.Length;
        double Part(Load load) => connected.Length == 1 || total == 0 ? total : part(load) + (total - old) * Share(load);
        return new([.. all.Select(load => load.InService ? withPart(load, Part(load)) : load)]);
    }

    /// <summary>The shunts with more admittance in the first fixed one. Those that move stay on their steps.</summary>
    private ValueList<Shunt> WithFixed(double moreMw, double moreMvar)
    {
        if (shunts.IsEmpty || (moreMw == 0 && moreMvar == 0))
            return shunts;
        var first = shunts.Items.FirstOrDefault(shunt => shunt is { InService: true, Kind: ShuntKind.Fixed });
        return new(first is null
            ? shunts.Items.Add(new Shunt { PMw = moreMw, QMvar = moreMvar })
            : shunts.Items.Replace(first, first with { PMw = first.PMw + moreMw, QMvar = first.QMvar + moreMvar }));
    }
}
