using System.Diagnostics;

namespace PointPatterns.Benchmarks;

/// <summary>Two billion Poisson points in tiles, beside the same realization in one window that fits in memory.</summary>
internal static class Streaming
{
    public const string Name = "tiles";

    private const double Points = 2e9;

    private static Realization World => PointProcess.Poisson(1).Realize(new Seed(1));

    public static int Alone(double pointsPerTile)
    {
        _ = Stream(Points / 4);
        GC.Collect();
        long start = Stopwatch.GetTimestamp(), points = Stream(Points);
        return Child.Answer(Stopwatch.GetElapsedTime(start).TotalSeconds / points, Child.PeakMegabytes);

        long Stream(double area) =>
            World.Tiles(Square(area), Math.Sqrt(pointsPerTile), 0, long.MaxValue, Timing.Two).Sum(tile => (long)tile.Count);
    }

    public static void Write()
    {
        Region window = Square(Workload.SquarePoints);
        double viewed = Timing.WarmBest(_ => World.In(window, Timing.Two)) / Workload.SquarePoints;
        double sampled = Timing.WarmBest(seed => PointProcess.Poisson(1).In(window).Run(seed, Timing.Two)) / Workload.SquarePoints;
        Report.WriteTable(
            ["Poisson points", "ns a point", "Speed over `Realization.In`", "over `PointProcess.In`", "Peak MB"],
            [
                .. ((string[])["1e5", "1e6", "3e6", "1e7"]).Select(size => Row(size, Child.Ask([Name, size], ("DOTNET_gcConcurrent", "1")))),
                ["1e7 by `Realization.In`", $"{viewed * 1e9:F2}", Report.Absent, Report.Times(sampled / viewed), Report.Absent],
                ["1e7 by `PointProcess.In`", $"{sampled * 1e9:F2}", Report.Absent, Report.Absent, Report.Absent],
            ]);

        string[] Row(string size, double[] measured) =>
        [
            $"2e9 in tiles of {size}",
            $"{measured[0] * 1e9:F2}",
            Report.Times(viewed / measured[0]),
            Report.Times(sampled / measured[0]),
            $"{measured[1]:F0}",
        ];
    }

    private static Region Square(double area) => Region.Rectangle(0, Math.Sqrt(area), 0, Math.Sqrt(area));
}
