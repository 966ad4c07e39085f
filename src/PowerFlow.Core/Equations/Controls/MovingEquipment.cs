using System.Collections.Immutable;
using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Equations;

/// <summary>The equipment that moves in one point. Each has a variable for its setting, from which the results read it.</summary>
internal sealed class MovingEquipment(OperatingPoint point)
{
    public List<(Movable Item, int Variable)> All { get; } = [];

    /// <summary>In a power flow, the variables of those that stand at an end of their range, +1 or -1, short of their band.</summary>
    public Dictionary<int, int> Stops { get; } = [];

    /// <summary>The setting of one of them, in its own unit, given the values of all variables.</summary>
    public double Setting(int index, ReadOnlySpan<double> values) =>
        values[All[index].Variable] * All[index].Item.Unit.PerModelUnit(point.BaseMva);

    /// <summary>The branches as the equations have them, at the settings among these values.</summary>
    public ImmutableArray<Branch> Branches(ReadOnlySpan<double> values)
    {
        if (All.Count == 0)
            return point.Branches.All;
        var branches = point.Branches.All.ToBuilder();
        foreach (var kind in (ReadOnlySpan<ControlKind>)[ControlKind.RatioTap, ControlKind.PhaseTap])
        {
            for (int k = 0; k < All.Count; k++)
            {
                if (All[k].Item.Kind == kind)
                    branches[All[k].Item.Id.Number - 1] = Move(branches[All[k].Item.Id.Number - 1], All[k].Item, Setting(k, values));
            }
        }
        return branches.DrainToImmutable();
    }

    /// <summary>In an optimisation, the same for the one at a 0-based position.</summary>
    public Branch Branch(int position, ReadOnlySpan<double> values)
    {
        var branch = point.Branches.All[position];
        for (int k = 0; k < All.Count && point.Decisions.OfBranch(position) is not null; k++)
            branch = All[k].Item.Id == ElementId.Branch(position + 1) ? Move(branch, All[k].Item, Setting(k, values)) : branch;
        return branch;
    }

    /// <summary>
    /// A branch with one of its taps at another setting: the ratio first, since a phase tap may alter it. Any whole turns that the
    /// equations have taken out of its shift stay out.
    /// </summary>
    public static Branch Move(Branch branch, Movable tap, double setting) => tap.Kind == ControlKind.RatioTap
        ? branch.AtRatio(setting)
        : (branch with { ShiftDeg = tap.Stored }).AtShift(setting) with { ShiftDeg = setting + (branch.ShiftDeg - tap.Stored) };
}
