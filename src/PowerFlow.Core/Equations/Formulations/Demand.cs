using PowerFlow.Common;

namespace PowerFlow.Core.Equations;

/// <summary>Power that is drawn at a voltage V in p.u.: <c>Constant + Current V + Impedance V^2</c>.</summary>
internal readonly record struct Zip(double Constant, double Current, double Impedance)
{
    public static T At<T>(T v, T constant, T current, T impedance)
        where T : struct, IScalar<T> =>
        constant + v * (current + impedance * v);

    public T At<T>(T v)
        where T : struct, IScalar<T> =>
        At<T>(v, Constant, Current, Impedance);
}

/// <summary>What loads and shunts draw from a node.</summary>
/// <param name="P">Active power.</param>
/// <param name="Q">Reactive power.</param>
/// <param name="Varies">Whether it depends on the voltage, or would if it were not scaled to zero.</param>
internal readonly record struct Demand(Zip P, Zip Q, bool Varies)
{
    /// <summary>A bus's load and its shunt, each in MW and Mvar times a factor.</summary>
    public static Demand Of(Bus bus, double load, double shunt) => new(
        new(load * bus.LoadMw, load * bus.CurrentLoadMw, load * bus.ImpedanceLoadMw + shunt * bus.ShuntMw),
        new(load * bus.LoadMvar, load * bus.CurrentLoadMvar, load * bus.ImpedanceLoadMvar - shunt * bus.ShuntMvar),
        bus.HasVoltageDependentLoad || bus.ShuntMw != 0 || bus.ShuntMvar != 0);
}
