using System.Numerics;
using Microsoft.Msagl.Core.Geometry;
using PowerFlow.Core;

namespace PowerFlow.Reports.Diagrams;

/// <summary>Places a few hundred nodes at most in a box, the same way every time. A point is a complex number, in pixels.</summary>
internal static class Layout
{
    private const int StressRounds = 120, SpacingRounds = 60;
    private const double SideMargin = 46, TopMargin = 22, LongestStep = 110, MostStretch = 1.6;

    // Steps of this angle never point the same way twice.
    private const double GoldenAngle = 2.399963;

    /// <summary>Whether enough nodes have coordinates for the others to be put beside their neighbours.</summary>
    public static bool IsMap(Coordinates?[] locations) =>
        2 * locations.Count(place => place is not null) > locations.Length && locations.OfType<Coordinates>().Distinct().Count() > 2;

    /// <summary>The points, and the height that they need.</summary>
    public static (Complex[] Points, double Height) Of(int[][] neighbours, Coordinates?[] locations, double width, double mostHeight)
    {
        bool isMap = IsMap(locations);
        Complex[] points = isMap ? Projected(neighbours, locations) : ByDistances(neighbours);
        double left = points.Min(point => point.Real), top = points.Min(point => point.Imaginary);
        double wide = points.Max(point => point.Real) - left, high = points.Max(point => point.Imaginary) - top;
        double across = (width - 2 * SideMargin) / Math.Max(wide, 1e-12), down = (mostHeight - 2 * TopMargin) / Math.Max(high, 1e-12);

        // A map keeps its proportions; a sketch may stretch a little, to use the box.
        double scale = Math.Min(Math.Min(across, down), isMap ? double.MaxValue : LongestStep), stretch = isMap ? 1 : MostStretch;
        (across, down) = (Math.Min(across, stretch * scale), Math.Min(down, Math.Min(stretch * scale, Math.Max(scale, LongestStep))));
        double height = Math.Max(high * down + 2 * TopMargin, mostHeight / 3);
        var corner = new Complex((width - wide * across) / 2, (height - high * down) / 2);
        points = [.. points.Select(point => corner + new Complex((point.Real - left) * across, (point.Imaginary - top) * down))];

        // On a map, nodes move no further from their places than they must.
        Space(points, Math.Min(isMap ? 22 : 34, 0.5 * Math.Sqrt(width * height / points.Length)), width, height);
        return (points, height);
    }

    /// <summary>Multidimensional scaling: the distance of two nodes follows the number of branches between them.</summary>
    private static Complex[] ByDistances(int[][] neighbours)
    {
        int count = neighbours.Length;
        if (count < 3)
            return [.. Enumerable.Range(0, count).Select(node => new Complex(node, 0))];

        // Islands lie a little further apart than any two nodes of one.
        double[][] hops = [.. Enumerable.Range(0, count).Select(node => Hops(neighbours, node))];
        double apart = 1 + hops.Max(row => row.Where(double.IsFinite).Max());
        foreach (double[] row in hops)
            row.AsSpan().Replace(double.PositiveInfinity, apart);

        // Starting from the distances to two far nodes needs no eigenvectors, and so suits a chain as well as a mesh.
        int west = Farthest(hops[0]), east = Farthest(hops[west]);
        int north = Farthest([.. hops[west].Zip(hops[east], Math.Min)]), south = Farthest(hops[north]);
        double[] x = [.. hops.Select((row, node) => (row[west] - row[east]) / 2 + 0.1 * Math.Cos(GoldenAngle * node))];
        double[] y = [.. hops.Select((row, node) => (row[north] - row[south]) / 2 + 0.1 * Math.Sin(GoldenAngle * node))];
        MultidimensionalScaling.DistanceScaling(hops, x, y, MultidimensionalScaling.ExponentialWeightMatrix(hops, -2), StressRounds);

        // The long axis lies across the page.
        var centre = new Complex(x.Average(), y.Average());
        Complex[] points = [.. x.Zip(y, (a, b) => new Complex(a, b) - centre)];
        var turn = Complex.FromPolarCoordinates(1, -points.Aggregate(Complex.Zero, (sum, point) => sum + point * point).Phase / 2);
        return [.. points.Select(point => point * turn)];

        static int Farthest(double[] distances) => Array.IndexOf(distances, distances.Max());
    }

    /// <summary>North is up. A node without coordinates goes to the nearest that has them.</summary>
    private static Complex[] Projected(int[][] neighbours, Coordinates?[] locations)
    {
        Coordinates first = locations.OfType<Coordinates>().First();
        double shrink = Math.Cos(double.DegreesToRadians(locations.OfType<Coordinates>().Average(place => place.LatitudeDeg)));
        return
        [
            .. locations.Select((own, node) => own ?? locations.Zip(Hops(neighbours, node)).Where(other => other.First is not null)
                    .MinBy(other => other.Second).First!)
                .Select(place =>
                    new Complex(shrink * Math.IEEERemainder(place.LongitudeDeg - first.LongitudeDeg, 360), -place.LatitudeDeg)),
        ];
    }

    private static double[] Hops(int[][] neighbours, int start)
    {
        double[] hops = new double[neighbours.Length];
        Array.Fill(hops, double.PositiveInfinity);
        hops[start] = 0;
        for (var queue = new Queue<int>([start]); queue.TryDequeue(out int node);)
        {
            foreach (int next in neighbours[node])
            {
                if (double.IsFinite(hops[next]))
                    continue;
                hops[next] = hops[node] + 1;
                queue.Enqueue(next);
            }
        }
        return hops;
    }

    /// <summary>Pushes apart the nodes that would hide each other, such as the buses of one substation.</summary>
    private static void Space(Complex[] points, double gap, double width, double height)
    {
        for (int round = 0; round < SpacingRounds; round++)
        {
            for (int i = 0; i < points.Length; i++)
            {
                for (int j = 0; j < i; j++)
                {
                    Complex between = points[i] - points[j];
                    if (Math.Abs(between.Real) >= gap || between.Magnitude is var distance && distance >= gap)
                        continue;
                    Complex push = Complex.FromPolarCoordinates((gap - distance) / 2, distance < 0.1 ? GoldenAngle * i : between.Phase);
                    (points[i], points[j]) = (Within(points[i] + push), Within(points[j] - push));
                }
            }
        }

        Complex Within(Complex point) =>
            new(Math.Clamp(point.Real, TopMargin, width - TopMargin), Math.Clamp(point.Imaginary, TopMargin, height - TopMargin));
    }
}
