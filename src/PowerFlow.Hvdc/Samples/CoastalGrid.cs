using PowerFlow.Core;

namespace PowerFlow.Hvdc.Samples;

/// <summary>
/// An invented region: a 400 kV ladder along a coast and inland, over three 220 kV districts. Lines are given by their length.
/// </summary>
internal static class CoastalGrid
{
    private const double BaseMva = 100;
    private const int LastBackboneBus = 12;
    private const int ReferenceBus = 3;

    public static Network Onshore()
    {
        var grid = new NetworkBuilder { Name = "Coastal 34 (synthetic)", BaseMva = BaseMva };
        AddGenerators(grid);
        AddBuses(grid);
        AddLines(grid);
        foreach (var (high, low) in new[] { (2, 13), (4, 17), (5, 20), (6, 23), (11, 26), (7, 28), (9, 32) })
            grid.AddBranch(new Branch { FromBus = high, ToBus = low, RPu = 0.0003, XPu = 0.018, RatingMva = 750 });
        return grid.AddPool(new Pool { Bus = 12, PricePerMwh = 50, PMaxMw = 400, QMinMvar = -150, QMaxMvar = 150 }).Build();
    }

    private static void AddBuses(NetworkBuilder grid)
    {
        (string Name, double LoadMw)[] places =
        [
            ("North Landing", 0), ("Gull Point", 0), ("Highmoor", 60), ("Fenwick Gap", 0), ("Saltmarsh", 0), ("Harbour City", 320),
            ("Long Sands", 0), ("South Landing", 0), ("Cape Heron", 0), ("Ironvale", 260), ("Midland", 0), ("Border", 0),
            ("Gull Point 220", 110), ("Kelp Bay", 140), ("Tarn Falls", 40), ("Pinewood", 120), ("Fenwick 220", 130), ("Otter Ford", 110),
            ("Reedham Flats", 100), ("Saltmarsh 220", 170), ("Docklands", 240), ("Old Town", 250), ("Harbour 220", 260),
            ("University", 190), ("Airport", 170), ("Midland 220", 150), ("Orchard Hill", 130), ("Long Sands 220", 150),
            ("Dune End", 120), ("Refinery", 170), ("Vineyard", 90), ("Cape Heron 220", 100), ("Lighthouse", 50), ("Quarry", 70),
        ];
        for (int id = 1; id <= places.Length; id++)
        {
            var (name, loadMw) = places[id - 1];
            grid.AddBus(new Bus
            {
                Id = id,
                Name = name,
                Type = id == ReferenceBus ? BusType.Reference : grid.Generators.Any(unit => unit.Bus == id) ? BusType.Pv : BusType.Pq,
                BaseKv = id <= LastBackboneBus ? 400 : 220,
                LoadMw = loadMw,
                LoadMvar = 0.25 * loadMw,
                ShuntMvar = id is 22 or 25 ? 60 : 0,
                VMinPu = 0.95,
                VMaxPu = 1.05,
            });
        }
    }

    private static void AddGenerators(NetworkBuilder grid)
    {
        (int Bus, string Name, string Fuel, double MinMw, double MaxMw, double Mw, double Quadratic, double Linear)[] units =
        [
            (3, "Highmoor steam", "coal", 250, 1000, 800, 0.006, 24),
            (15, "Tarn Falls hydro", "hydro", 0, 260, 260, 0.02, 12),
            (10, "Ironvale combined cycle", "gas", 150, 800, 600, 0.012, 38),
            (5, "Saltmarsh combined cycle", "gas", 120, 600, 400, 0.016, 42),
            (9, "Cape Heron combined cycle", "gas", 100, 500, 300, 0.02, 45),
            (21, "Docklands cogeneration", "gas", 60, 240, 180, 0.05, 40),
            (30, "Refinery cogeneration", "gas", 40, 160, 140, 0.06, 36),
            (25, "Airport gas turbine", "gas", 0, 300, 0, 0.06, 68),
            (28, "Long Sands gas turbine", "gas", 0, 300, 0, 0.07, 74),
        ];
        foreach (var unit in units)
        {
            grid.AddGenerator(new Generator
            {
                Bus = unit.Bus,
                Name = unit.Name,
                Fuel = unit.Fuel,
                PMw = unit.Mw,
                PMinMw = unit.MinMw,
                PMaxMw = unit.MaxMw,
                QMinMvar = -0.35 * unit.MaxMw,
                QMaxMvar = 0.5 * unit.MaxMw,
                VoltageSetpointPu = 1.02,
                Cost = CostCurve.Quadratic(unit.Quadratic, unit.Linear, perHour: 2 * unit.MaxMw),
            });
        }
    }

    private static void AddLines(NetworkBuilder grid)
    {
        (int From, int To, double Km, double RatingMva)[] lines =
        [
            (1, 2, 25, 1200), (1, 3, 70, 1200), (2, 3, 60, 1200), (2, 5, 110, 440), (3, 4, 65, 1200), (4, 5, 75, 1200), (4, 10, 90, 1200),
            (5, 6, 45, 1200), (6, 7, 70, 1200), (6, 11, 55, 1200), (7, 8, 40, 1200), (8, 9, 35, 1200), (9, 11, 120, 1200),
            (10, 11, 60, 1200), (10, 12, 80, 1200), (11, 12, 85, 1200),
            (13, 14, 30, 350), (13, 16, 45, 350), (14, 19, 55, 350), (15, 16, 35, 350), (15, 17, 50, 350), (16, 18, 40, 350),
            (17, 18, 30, 350), (18, 19, 35, 350), (19, 20, 40, 350),
            (20, 21, 20, 350), (21, 22, 10, 350), (22, 23, 12, 350), (23, 24, 15, 350), (24, 25, 18, 350), (25, 26, 30, 350),
            (20, 25, 45, 350), (26, 27, 35, 350), (24, 27, 40, 350),
            (27, 31, 60, 350), (28, 29, 25, 350), (28, 30, 30, 350), (29, 33, 40, 350), (30, 31, 35, 350), (31, 34, 30, 350),
            (32, 33, 25, 350), (32, 34, 35, 350),
        ];
        foreach (var (from, to, km, ratingMva) in lines)
        {
            var (kv, ohm, reactanceOhm, siemens) = from <= LastBackboneBus ? (400, 0.028, 0.3, 3.8e-6) : (220, 0.06, 0.4, 2.8e-6);
            double baseOhm = kv * kv / BaseMva;
            grid.AddBranch(new Branch
            {
                FromBus = from,
                ToBus = to,
                RPu = km * ohm / baseOhm,
                XPu = km * reactanceOhm / baseOhm,
                BPu = km * siemens * baseOhm,
                RatingMva = ratingMva,
            });
        }
    }
}
