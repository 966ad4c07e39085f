// Follows an hour of five-minute updates on the synthetic coastal grid: each solve starts from the one before.
using PowerFlow.Core;
using PowerFlow.Hvdc;

var grid = SampleGrids.Coastal();
var session = grid.OptimalPowerFlow().CreateSession();

Console.WriteLine("minute   load MW   wind MW   cost per hour   price at bus 6   iterations");
for (int minute = 0; minute <= 60; minute += 5)
{
    // Load and the pool's price creep up while the wind drops.
    double hours = minute / 60.0;
    var now = grid
        .ScaleLoad(1 + 0.03 * hours)
        .WithWindFarms(farm => farm with { ForecastMw = farm.ForecastMw * (1 - 0.2 * hours) })
        .WithPool(1, pool => pool with { PricePerMwh = pool.PricePerMwh + 4 * hours });

    var result = session.Resolve(now);
    if (!result.IsSolved)
    {
        Console.Error.WriteLine($"Minute {minute}: {result}");
        return 1;
    }

    var state = result.State;
    double windMw = state.WindFarms().Sum(farm => farm.PMw);
    double price = state.Bus(6).PricePerMwh;
    Console.WriteLine($"{minute,6}{state.LoadMw,10:N0}{windMw,10:N0}{result.Cost,16:N0}{price,17:N2}{result.Iterations,13}");
}

return 0;
