using System.Collections.Immutable;
using System.Text.Json.Serialization;
using PowerFlow.Core.Equations;
using PowerFlow.Core.Modeling;

namespace PowerFlow.Core;

/// <summary>Where a study left a tap changer, a shunt or an area's generator that it was free to move.</summary>
[JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
public sealed record ControlResult
{
    private readonly Movable item;
    private readonly Network network;

    private ControlResult(Movable item, Network network, double setting) =>
        (this.item, this.network, After) = (item, network, Exact(item, setting));

    /// <summary>The branch, shunt or generator.</summary>
    public ElementId ElementId => item.Id;

    /// <summary>The same in words, such as "branch 12 (8-9)".</summary>
    public string Element => network.Describe(item.Id);

    /// <summary>The element's name, if it has one.</summary>
    public string? Name => network.NameOf(item.Id);

    /// <summary>What of it moves.</summary>
    public ControlKind Kind => item.Kind;

    /// <summary>The symbol of the unit of its settings: empty for a ratio.</summary>
    public string Unit => item.Unit.Symbol;

    /// <summary>The setting that the network holds, in <see cref="Unit"/>.</summary>
    public double Before => item.Stored;

    /// <summary>The setting in this state, in <see cref="Unit"/>.</summary>
    public double After { get; }

    /// <summary>The lowest setting, in <see cref="Unit"/>.</summary>
    public double Min => item.Min;

    /// <summary>The highest setting, in <see cref="Unit"/>.</summary>
    public double Max => item.Max;

    /// <summary>The number of the position nearest to <see cref="Before"/>, or null if it is continuous.</summary>
    /// <remarks>A shunt of blocks is at position 0 with all of them out, and its reactors count downwards.</remarks>
    public int? PositionBefore => item.PositionOf(Before);

    /// <summary>The number of the position nearest to <see cref="After"/>, or null if it is continuous.</summary>
    public int? PositionAfter => item.PositionOf(After);

    /// <summary>Whether it ends at another setting than it had.</summary>
    public bool HasMoved => Math.Abs(After - Before) > item.Resolution;

    /// <summary>The end of its range at which it stands, or null if it can move both ways.</summary>
    public LimitSide? AtLimit => item.EndAt(After) switch { > 0 => LimitSide.Upper, < 0 => LimitSide.Lower, _ => null };

    internal static ImmutableArray<ControlResult> Of(OperatingPoint point, Solution solution) =>
        [.. point.Moving.All.Select((each, k) => new ControlResult(each.Item, point.Network, point.Moving.Setting(k, solution.Values)))];

    /// <summary>The state's network, with its taps and shunts where they ended.</summary>
    internal static Network Settled(GridState state)
    {
        if (state.Controls.IsEmpty)
            return state.Network;
        var builder = state.Network.ToBuilder();
        Store(state, builder);
        return builder.Build();
    }

    /// <summary>Stores the settings in a copy of the state's network. The outputs of generators are no part of it.</summary>
    internal static void Store(GridState state, NetworkBuilder builder)
    {
        foreach (var control in state.Controls.OrderBy(control => control.Kind))
        {
            var id = control.ElementId;
            if (id.Kind == ElementKind.Branch)
            {
                builder.Branches[id.Number - 1] = MovingEquipment.Move(builder.Branches[id.Number - 1], control.item, control.After);
            }
            else if (id.Kind == ElementKind.Shunt)
            {
                // A network holds a statcom as the susceptance that gives its current at the stored voltage.
                int position = state.Network.PositionOf(id.Number);
                double mvar = control.Kind == ControlKind.Statcom ? control.After / state.Bus(id.Number).VmPu : control.After;
                var shunts = builder.Buses[position].Shunts;
                shunts = shunts.SetItem(id.Index - 1, shunts[id.Index - 1].At(mvar));
                builder.Buses[position] = builder.Buses[position] with { Shunts = shunts };
            }
        }
    }

    /// <summary>Takes off the rounding of the way through the model's units.</summary>
    private static double Exact(Movable item, double setting) => item.Positions.Prepend(item.Max).Prepend(item.Min).Prepend(item.Stored)
        .FirstOrDefault(known => Math.Abs(known - setting) <= 1e-13 * Math.Abs(setting), setting);
}
