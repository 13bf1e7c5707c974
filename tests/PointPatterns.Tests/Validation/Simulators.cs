using MathNet.Numerics.Distributions;

namespace PointPatterns.Tests;

/// <summary>Simulators written without the library's processes, right ones and ones with the usual mistakes.</summary>
internal static class Simulators
{
    private static readonly PointProcess Uniform = PointProcess.Poisson(64);
    private static readonly PointProcess Thomas = PointProcess.Thomas(10, 5, 0.05);
    private static readonly PointProcess Peak = PointProcess.Poisson(Field.Parse("300 * exp(-((x - 0.5)^2 + (y - 0.5)^2) / 0.08)"));
    private static readonly Region Disk = Region.Disk(new Point(3, 4), 1);
    private static readonly Region Sphere = Region.Sphere(new Point(0, 0, 0), 1);

    public static Dictionary<string, (Sampler<PointPattern> Simulator, PointProcess Model)> Right { get; } = new()
    {
        ["uniform"] = (Scatter(Region.UnitSquare, 64, InSquare), Uniform),
        ["clusters"] = (Clusters(), Thomas),
        ["disk"] = (InDisk(Math.Sqrt), PointProcess.Poisson(20)),
        ["sphere"] = (OnSphere(u => Math.Acos(2 * u - 1)), PointProcess.Poisson(5)),
        ["peak"] = (Thinning(300), Peak),
    };

    public static Dictionary<string, (Sampler<PointPattern> Simulator, PointProcess Model)> Wrong { get; } = new()
    {
        ["A fixed count"] = (Of(Region.UnitSquare, random => Repeat(64, () => InSquare(random))), Uniform),
        ["The right count, but at most one point in each of 400 cells"] = (Of(Region.UnitSquare, TooEven), Uniform),
        ["Parents only inside the window"] = (Clusters(pad: 0), Thomas),
        ["σ 20 % too large"] = (Clusters(sigmaX: 0.06, sigmaY: 0.06), Thomas),
        ["σ 20 % too small"] = (Clusters(sigmaX: 0.04, sigmaY: 0.04), Thomas),
        ["Always 5 offspring"] = (Clusters(offspring: _ => 5), Thomas),
        ["Negative binomial offspring of shape 5"] = (Clusters(offspring: random => Poisson.Sample(random, Gamma.Sample(random, 5, 1))), Thomas),
        ["σ 10 % larger in x and 10 % smaller in y"] = (Clusters(sigmaX: 0.055, sigmaY: 0.045), Thomas),
        ["A uniform radius in a disk"] = (InDisk(u => u), PointProcess.Poisson(20)),
        ["A uniform polar angle on a sphere"] = (OnSphere(u => Math.PI * u), PointProcess.Poisson(5)),
        ["A peak of 300 clipped at 240"] = (Thinning(240), Peak),
        ["y within 0.3 of x for a tenth of the points"] = (Scatter(Region.UnitSquare, 64, Dependent), Uniform),
        ["One seed for every replicate"] = (Reseeded(1), Uniform),
        ["A 15-bit seed for each replicate"] = (Reseeded(1 << 15), Uniform),
    };

    public static IEnumerable<Point> UniformPoints(Random random) => Repeat(Poisson.Sample(random, 64), () => InSquare(random));

    private static Sampler<PointPattern> Of(Region window, Func<Random, IEnumerable<Point>> points) =>
        Sampler.FromRandom(random => PointPattern.Create(window, points(random).Where(window.Contains)));

    private static IEnumerable<Point> Repeat(int count, Func<Point> point) => Enumerable.Range(0, count).Select(_ => point());

    private static Sampler<PointPattern> Scatter(Region window, double mean, Func<Random, Point> point) =>
        Of(window, random => Repeat(Poisson.Sample(random, mean), () => point(random)));

    private static Point InSquare(Random random) => new(random.NextDouble(), random.NextDouble());

    private static Point Dependent(Random random)
    {
        Point point = InSquare(random);
        return random.NextDouble() < 0.1 ? new Point(point.X, (point.X + 0.7 + 0.6 * point.Y) % 1) : point;
    }

    private static IEnumerable<Point> TooEven(Random random)
    {
        int[] cells = [.. Enumerable.Range(0, 400)];
        random.Shuffle(cells);
        return cells.Take(Poisson.Sample(random, 64))
            .Select(cell => new Point((cell % 20 + random.NextDouble()) / 20, (cell / 20 + random.NextDouble()) / 20));
    }

    private static Sampler<PointPattern> Clusters(
        double pad = 0.4, double sigmaX = 0.05, double sigmaY = 0.05, Func<Random, int>? offspring = null) => Of(Region.UnitSquare, random =>
    {
        double Anywhere() => ContinuousUniform.Sample(random, -pad, 1 + pad);
        Point ChildOf(Point parent) => new(Normal.Sample(random, parent.X, sigmaX), Normal.Sample(random, parent.Y, sigmaY));
        return Repeat(Poisson.Sample(random, 10 * Math.Pow(1 + 2 * pad, 2)), () => new Point(Anywhere(), Anywhere()))
            .SelectMany(parent => Repeat(offspring?.Invoke(random) ?? Poisson.Sample(random, 5), () => ChildOf(parent)));
    });

    private static Sampler<PointPattern> InDisk(Func<double, double> radiusOf) => Scatter(Disk, 20 * Math.PI, random =>
    {
        double radius = radiusOf(random.NextDouble()), angle = Math.Tau * random.NextDouble();
        return new Point(3 + radius * Math.Cos(angle), 4 + radius * Math.Sin(angle));
    });

    private static Sampler<PointPattern> OnSphere(Func<double, double> polarOf) => Scatter(Sphere, 20 * Math.PI, random =>
    {
        double polar = polarOf(random.NextDouble()), angle = Math.Tau * random.NextDouble();
        return new Point(Math.Sin(polar) * Math.Cos(angle), Math.Sin(polar) * Math.Sin(angle), Math.Cos(polar));
    });

    private static Sampler<PointPattern> Thinning(double bound) => Of(Region.UnitSquare, random =>
        Repeat(Poisson.Sample(random, bound), () => InSquare(random))
            .Where(point => bound * random.NextDouble() < 300 * Math.Exp(-Math.Pow(point.DistanceTo(new Point(0.5, 0.5)), 2) / 0.08)));

    private static Sampler<PointPattern> Reseeded(int seeds) =>
        Of(Region.UnitSquare, random => UniformPoints(new Seed(random.Next(seeds)).ToRandom()));
}
