using System.Diagnostics;

namespace PointPatterns.Benchmarks;

/// <summary>Two billion Poisson points in tiles, beside the same realization in one window that fits in memory.</summary>
internal static class Streaming
{
    public const string Name = "tiles";

    private const double Points = 2e9;
    private const double MostMegabytes = 500;
    private const double LeastSpeed = 0.5;

    private static Realization World => PointProcess.Poisson(1).Realize(new Seed(1));

    public static int Alone(double pointsPerTile)
    {
        long start = Stopwatch.GetTimestamp();
        long points = World.Tiles(Square(Points), Math.Sqrt(pointsPerTile), 0, long.MaxValue, Timing.Two).Sum(tile => (long)tile.Count);
        return Child.Answer(Stopwatch.GetElapsedTime(start).TotalSeconds / points, Child.PeakMegabytes);
    }

    public static void Write()
    {
        double whole = Timing.WarmBest(_ => World.In(Square(Workload.SquarePoints), Timing.Two)) / Workload.SquarePoints;
        Report.WriteTable(
            ["2e9 points, in tiles of", "ns a point", "Speed over In", "Peak MB", $"{LeastSpeed}× in {MostMegabytes} MB"],
            [
                .. ((string[])["1e5", "1e6", "1e7"]).Select(size => Row(size, Child.Ask([Name, size], ("DOTNET_gcConcurrent", "1")))),
                ["In, 1e7 points", $"{whole * 1e9:F2}", Report.Absent, Report.Absent, Report.Absent],
            ]);

        string[] Row(string size, double[] measured) => measured is [var seconds, var peak]
            ? [size, $"{seconds * 1e9:F2}", Report.Times(whole / seconds), $"{peak:F0}", Report.YesOrNo(whole / seconds >= LeastSpeed && peak < MostMegabytes)]
            : throw new UnreachableException();
    }

    private static Region Square(double area) => Region.Rectangle(0, Math.Sqrt(area), 0, Math.Sqrt(area));
}
