namespace PointPatterns.Examples;

/// <summary>A custom process: a shot-noise Cox process, whose intensity is a sum of disks with gamma weights.</summary>
internal static class ShotNoise
{
    private const double ShotIntensity = 10;
    private const double Shape = 2;
    private const double Scale = 3;
    private const double Radius = 0.1;

    public static IEnumerable<Estimate> Run()
    {
        var step = Region.Disk(new Point(0, 0), Radius).UniformPoint;
        var process = PointProcess.Poisson(ShotIntensity).ClusterWith(
            center =>
                from weight in Sampler.Gamma(Shape, Scale)
                from count in Sampler.Poisson(weight)
                from steps in step.Replicate(count)
                select steps.Select(offset => center + offset),
            reach: Radius);

        // Shots outside the window send points into it. The library draws them, so no edge correction is needed.
        var counts = process.In(Region.UnitSquare).Select(pattern => (double)pattern.Count).Replicate(20_000).Run(new Seed(1));

        // Var N = E N + ShotIntensity × E weight² × the mean area that the square shares with its shift from one sibling to another.
        double mean = ShotIntensity * Shape * Scale;
        double sharedArea = 1 - 512 * Radius / (45 * Math.PI * Math.PI) + Radius * Radius / Math.PI;
        double variance = mean + ShotIntensity * Shape * (Shape + 1) * Scale * Scale * sharedArea;

        yield return Estimate.Mean("mean count", counts, mean);
        yield return Estimate.Mean("variance of the count", counts.Select(count => (count - mean) * (count - mean)), variance);
    }
}
