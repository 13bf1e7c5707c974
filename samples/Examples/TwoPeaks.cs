using PointPatterns.Plotting;

namespace PointPatterns.Examples;

/// <summary>A random walk on a density with two peaks, with a picture of its trace and of its histogram beside the truth.</summary>
internal static class TwoPeaks
{
    private const double Integral = 120.0056318177;
    private const int Bins = 40;

    // The integral of either bump from -1 to 1.
    private static readonly double BumpArea = Math.Sqrt(Integral / 180);

    public static IEnumerable<Estimate> Run()
    {
        var chains = Mcmc.RandomWalk(LogDensity, new Point(0, 0), 50_000).Replicate(4).Run(new Seed(1));
        double[] xs = [.. chains.SelectMany(chain => chain.States).Select(point => point.X)];
        Console.WriteLine($"  R-hat is {Mcmc.RHat(chains, point => point.X):F4}. The picture is {Draw(xs)}");

        // The states are correlated, so the standard error comes from the effective sample size.
        var mean = Estimate.Mean("mean of x", xs, (0.5 + (Math.Exp(-9) - Math.Exp(-1)) / (8 * BumpArea)) / 9);
        double effective = chains.Sum(chain => chain.EffectiveSampleSize(point => point.X));
        yield return mean with { StandardError = mean.StandardError * Math.Sqrt(xs.Length / effective) };
    }

    private static double Bump(double offset) => Math.Exp(-offset * offset / 0.25);

    private static double LogDensity(Point p) => Math.Abs(p.X) > 1 || Math.Abs(p.Y) > 1
        ? double.NegativeInfinity
        : Math.Log(80 * Bump(p.X + 0.5) * Bump(p.Y + 0.5) + 100 * Bump(p.X - 0.5) * Bump(p.Y - 0.5));

    private static string Draw(double[] xs)
    {
        var panels = new ScottPlot.Multiplot { Layout = new ScottPlot.MultiplotLayouts.Columns() };
        panels.Subplots.Add(new ScottPlot.Plot());
        ScottPlot.Plot trace = panels.Subplots.GetPlots()[0], histogram = panels.Subplots.GetPlots()[1];
        trace.Add.Signal(xs[..1000]);
        trace.XLabel("step");
        trace.YLabel("x");

        double[] heights = new double[Bins], centers = [.. Enumerable.Range(0, Bins).Select(bin => (2.0 * bin + 1) / Bins - 1)];
        foreach (double x in xs)
        {
            heights[Math.Min(Bins - 1, (int)((x + 1) / 2 * Bins))] += Bins / 2.0 / xs.Length;
        }

        foreach (ScottPlot.Bar bar in histogram.Add.Bars(centers, heights).Bars)
        {
            bar.Size = 2.0 / Bins;
        }

        double[] truth = [.. centers.Select(x => (80 * Bump(x + 0.5) + 100 * Bump(x - 0.5)) * BumpArea / Integral)];
        var line = histogram.Add.ScatterLine(centers, truth);
        (line.LegendText, line.LineWidth) = ("true density", 3);
        histogram.XLabel("x");
        histogram.YLabel("density");

        string path = Path.Combine(Directory.CreateTempSubdirectory("pointpatterns-").FullName, "two-peaks.png");
        Plots.Save(panels, path);
        return path;
    }
}
