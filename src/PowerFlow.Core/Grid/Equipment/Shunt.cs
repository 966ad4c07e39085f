using System.Collections.Immutable;
using PowerFlow.Core.Grid;

namespace PowerFlow.Core;

/// <summary>One admittance to earth among the <see cref="Bus.Shunts"/> of a bus: fixed, switched, or a static compensator.</summary>
public sealed record Shunt
{
    private readonly ValueList<ShuntBlock> blocks;

    /// <summary>The name, if it has one.</summary>
    public string? Name { get; init; }

    /// <summary>What identifies it in the file that it came from, if anything does.</summary>
    public string? SourceId { get; init; }

    /// <summary>Whether it is connected.</summary>
    public bool InService { get; init; } = true;

    /// <summary>Whether and how it can move.</summary>
    public ShuntKind Kind { get; init; }

    /// <summary>The conductance at its present setting, in MW drawn at 1 p.u.</summary>
    public double PMw { get; init; }

    /// <summary>The susceptance at its present setting, in Mvar injected at 1 p.u.: positive for a capacitor.</summary>
    public double QMvar { get; init; }

    /// <summary>The blocks of a switched shunt. Reactors switch in from zero downwards and capacitors upwards, each in order.</summary>
    public ImmutableArray<ShuntBlock> Blocks { get => blocks.Items; init => blocks = new(value); }

    /// <summary>The lowest setting of one without <see cref="Blocks"/>, in Mvar at 1 p.u.</summary>
    public double MinMvar { get; init; }

    /// <summary>The highest setting of one without <see cref="Blocks"/>, in Mvar at 1 p.u.</summary>
    public double MaxMvar { get; init; }

    /// <summary>The number of even steps from <see cref="MinMvar"/> to <see cref="MaxMvar"/>, ends included, or null for none.</summary>
    public int? Positions { get; init; }

    /// <summary>Whether it can rest between the steps of its blocks or positions.</summary>
    public bool IsContinuous { get; init; }

    /// <summary>What it holds when it moves, if anything.</summary>
    public ControlTarget? Control { get; init; }

    /// <summary>
    /// Whether an optimal power flow chooses its setting, with or without a <see cref="Control"/>. A fixed one has no choice.
    /// </summary>
    public bool IsDecision { get; init; }

    internal bool AlwaysRegulates => Kind == ShuntKind.StaticVarCompensator && Control is { IsAutomatic: true };

    /// <summary>Whether the totals of its bus say all there is to say about it.</summary>
    internal bool IsPlain => this == new Shunt { PMw = PMw, QMvar = QMvar };

    /// <summary>The lowest and the highest setting, in Mvar at 1 p.u.</summary>
    public (double Min, double Max) RangeMvar() =>
        Kind == ShuntKind.Fixed ? (QMvar, QMvar)
        : blocks.IsEmpty ? (MinMvar, MaxMvar)
        : (Blocks.Sum(block => block.Steps * Math.Min(block.StepMvar, 0)), Blocks.Sum(block => block.Steps * Math.Max(block.StepMvar, 0)));

    /// <summary>The settings at which it can rest, rising, in Mvar at 1 p.u. Empty if it can rest anywhere in its range.</summary>
    public ImmutableArray<double> SettingsMvar() =>
        Kind == ShuntKind.Fixed ? [QMvar]
        : IsContinuous ? []
        : blocks.IsEmpty ? EvenSteps.Between(MinMvar, MaxMvar, Positions)
        : [.. Switched().Select(setting => setting.QMvar).Order()];

    /// <summary>Returns this shunt at another setting, in Mvar at 1 p.u., with the losses of the nearest step of its blocks.</summary>
    public Shunt At(double qMvar) => this with
    {
        QMvar = qMvar,
        PMw = Blocks.Any(block => block.StepMw != 0) ? Switched().MinBy(setting => Math.Abs(setting.QMvar - qMvar)).PMw : PMw,
    };

    private IEnumerable<(double PMw, double QMvar)> Switched()
    {
        yield return (0, 0);
        foreach (var side in Blocks.Where(block => block.StepMvar != 0).GroupBy(block => block.StepMvar > 0))
        {
            double p = 0, q = 0;
            foreach (var step in side.SelectMany(block => Enumerable.Repeat(block, block.Steps)))
                yield return (p += step.StepMw, q += step.StepMvar);
        }
    }
}
