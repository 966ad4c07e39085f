using PowerFlow.Core;
using PowerFlow.Hvdc;
using PowerFlow.Igdt.Strategies;

namespace PowerFlow.Igdt.Tests;

internal static class Grids
{
    public static Network Estuary { get; } = Network.Load(TestPaths.Fixture("Studies/estuary.m"));

    /// <summary>The five-bus ring with a pool, an LCC farm "Skär" and a VSC farm "Bank" of weight 0.5.</summary>
    public static OptimalPowerFlow Small { get; } = StudyFile.Load(TestPaths.Fixture("Studies/small.json")).OptimalPowerFlow();

    /// <summary>
    /// A lossless grid whose answers can be worked out by hand: 300 MW of load, one unit at 20 per MWh, and a farm "Wind" of 150 MW.
    /// With the usual forecast of 100 MW the base cost is 4000, and each unit of radius is worth 2000.
    /// </summary>
    public static Network Plate(double forecastMw = 100, double unitMinMw = 0, double unitMaxMw = 1000) => new NetworkBuilder()
        .AddBus(new Bus { Id = 1, Type = BusType.Reference, BaseKv = 230 })
        .AddBus(new Bus { Id = 2, LoadMw = 300, LoadMvar = 30, BaseKv = 230 })
        .AddBranch(new Branch { FromBus = 1, ToBus = 2, XPu = 0.02 })
        .AddGenerator(
            new Generator { Bus = 1, PMinMw = unitMinMw, PMaxMw = unitMaxMw, QMinMvar = -300, QMaxMvar = 300, Cost = CostCurve.Linear(20) })
        .Build()
        .AddWindFarm("Wind", bus: 2, capacityMw: 150, forecastMw);

    /// <summary>The study with its inputs moved by a radius by hand, which is the definition that the strategies must agree with.</summary>
    public static OptimalPowerFlow At(this OptimalPowerFlow study, double signedRadius)
    {
        Uncertainty weights = study.GetUncertainty();
        Network network = study.Network
            .WithBuses(bus => bus.LoadMw > 0 ? bus.ScaleLoad(1 + weights.Load * signedRadius) : bus)
            .WithWindFarms(farm => farm with
            {
                ForecastMw = Math.Min(
                    farm.CapacityMw, farm.ForecastMw * (1 - weights.Farms.GetValueOrDefault(farm.Name, weights.Wind) * signedRadius)),
            });
        for (int row = 1; row <= network.Pools.Length; row++)
            network = network.WithPool(
                row, pool => pool with { PricePerMwh = pool.PricePerMwh + weights.Price * signedRadius * Math.Abs(pool.PricePerMwh) });
        return study.WithNetwork(network);
    }

    /// <summary>The answer toward the usual corner alone, which is the one that <see cref="At"/> moves to.</summary>
    public static Finding TowardUsualCorner(this InfoGap question)
    {
        BaseCase baseCase = question.SolveBase(default);
        return new RadiusSearch(baseCase, Corner.Usual(baseCase), question.Study.CreateSession())
            .Solve(question.GoalFor(baseCase).TargetCost, baseCase.Range, baseCase.Result, default);
    }

    public static void AssertNear(double expected, double actual, double relative) =>
        Assert.Equal(expected, actual, relative * Math.Abs(expected));
}
