using PowerFlow.Core;
using PowerFlow.Hvdc;
using PowerFlow.Igdt;

namespace PowerFlow.Benchmarks;

/// <summary>A grid to measure on.</summary>
public sealed class Subject(string name, OptimalPowerFlow study, string? casePath = null)
{
    /// <summary>Set once, from the command line: BenchmarkDotNet creates the benchmark classes itself.</summary>
    public static IReadOnlyList<Subject> All { get; set; } = [];

    public static IEnumerable<Subject> WithCosts => All.Where(subject => subject.Network.Generators.Any(unit => unit.Cost is not null));

    public OptimalPowerFlow Study { get; } = study.WithThreads(1);

    public Network Network => Study.Network;

    public string? CasePath => casePath;

    public bool IsZip => casePath?.EndsWith(".zip", StringComparison.OrdinalIgnoreCase) == true;

    /// <summary>The study with wind to be uncertain about: if it has none, a twentieth of the load, at the ten largest loads.</summary>
    public OptimalPowerFlow WindyStudy
    {
        get
        {
            double mw = Network.Buses.Sum(bus => bus.LoadMw) / 200;
            var sites = Network.Buses.Where(bus => bus.InService).OrderByDescending(bus => bus.LoadMw).Take(10);
            return Network.WindFarms().Length > 0 ? Study : Study.WithNetwork(
                sites.Aggregate(Network, (grid, bus) => grid.AddWindFarm($"farm {bus.Id}", bus.Id, 1.5 * mw, mw, farm => farm.ViaVsc())));
        }
    }

    public static Subject[] Embedded() =>
    [
        new("coastal", SampleGrids.Coastal().OptimalPowerFlow()),
        new("16 coastal grids", TiedCopies.Of(SampleGrids.Coastal(), 16).OptimalPowerFlow()),
    ];

    public static Subject Load(string path) => new(
        Path.GetFileNameWithoutExtension(path),
        StudyFile.Load(path).OptimalPowerFlow(),
        path.EndsWith(".json", StringComparison.OrdinalIgnoreCase) ? null : path);

    /// <summary>The network in which each transformer's ratio may move by 0.1 either way, and any shift by 10 degrees.</summary>
    public Network WithFreeTaps(int? positions)
    {
        return Network.WithBranches((branch, _) => !IsTransformer(branch) ? branch : branch with
        {
            RatioTap = Around(branch.TapRatio, 0.1),
            PhaseTap = branch.ShiftDeg == 0 ? null : Around(branch.ShiftDeg, 10),
        });

        bool IsTransformer(Branch branch) => branch.IsTransformer || branch.TapRatio != 1 || branch.ShiftDeg != 0
            || Network.Bus(branch.FromBus).BaseKv != Network.Bus(branch.ToBus).BaseKv;

        TransformerTap Around(double stored, double reach) =>
            new() { Min = stored - reach, Max = stored + reach, Positions = positions, IsDecision = true };
    }

    /// <summary>The case file as it is, or else the AC grid written as one.</summary>
    public (string Name, string Text) CaseFile()
    {
        if (File.Exists(casePath) && !IsZip)
            return (casePath, File.ReadAllText(casePath));
        var builder = Network.ToBuilder();
        builder.Devices.Clear();
        using var text = new StringWriter();
        builder.Build().WriteMatpower(text);
        return ("case.m", text.ToString());
    }

    public override string ToString() => name;
}
