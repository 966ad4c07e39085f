using BenchmarkDotNet.Attributes;
using PowerFlow.Core;
using PowerFlow.Igdt;

namespace PowerFlow.Benchmarks;

/// <summary>What a longer horizon costs where storage joins its periods.</summary>
[Config(typeof(Settings.Ratios))]
public class HorizonBenchmarks
{
    private const int MostBuses = 300;

    public static IEnumerable<Subject> Grids => Subject.WithCosts.Where(grid => grid.Network.Buses.Length <= MostBuses);

    public static IEnumerable<Contest> Lengths() => Grids.Select(grid => new Contest($"{grid}", () =>
    {
        var (tenDays, day) = (WithStorage(grid, 240).WithThreads(1), WithStorage(grid, 24).WithThreads(1));
        return (() => tenDays.Solve().Solved(), () => day.Solve().Solved());
    })
    { IsPerIteration = true });

    public static IEnumerable<Contest> Days() => Grids.Select(grid => new Contest($"{grid}", () =>
    {
        var day = (grid.Study.Stretch?.Hours == 24 ? grid.Study : WithStorage(grid, 24)).WithThreads(1);
        var (hours, calls) = (day.InWindows(1).ToArray(), 0);
        return (() => day.RiskAverse(0.05).Solve().Solved(result => result.Status), () => hours[calls++ % hours.Length].Study.Solve());
    }));

    /// <summary>
    /// The first hours of the study's own series, or else a made-up profile with ramps. It gets a battery if it has none.
    /// </summary>
    public static OptimalPowerFlow WithStorage(Subject grid, double hours)
    {
        var study = grid.Study.Series.IsEmpty
            ? grid.WindyStudy.WithPeriods(Workload.Hours((int)hours)).WithRampLimit(0.1)
            : grid.Study.WithStretch(grid.Study.Series.Max(series => series.Times[0]).DateTime, hours);
        if (study.Network.Devices.Any(device => device is Storage))
            return study;
        var bus = study.Network.Buses.MaxBy(bus => bus.LoadMw)!;
        return study.WithNetwork(study.Network.AddDevice(new Storage
        {
            Name = "Battery",
            Bus = bus.Id,
            PowerMw = bus.LoadMw / 4,
            EnergyMwh = bus.LoadMw,
            InitialMwh = bus.LoadMw / 2,
            ChargeEfficiency = 0.97,
            DischargeEfficiency = 0.97,
        }));
    }

    [Benchmark]
    [ArgumentsSource(nameof(Lengths))]
    public void TenDaysOverOnePerIteration(Contest of) => of.Run();

    [Benchmark]
    [ArgumentsSource(nameof(Days))]
    public void RiskAverseDayOverOneHour(Contest of) => of.Run();
}
