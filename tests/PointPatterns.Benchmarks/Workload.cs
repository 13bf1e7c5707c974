using NetTopologySuite.Geometries;

namespace PointPatterns.Benchmarks;

/// <summary>Work that the library and its peers both do. The scripts in <c>peers/</c> know it by the same name.</summary>
/// <param name="Name">Selects the workload on the command line.</param>
/// <param name="Target">The faster peer's time over ours on two threads that the library aims for.</param>
/// <param name="Run">Builds the process and its sampler through the public API, and returns the whole result in memory.</param>
internal sealed record Workload(string Name, double Target, Func<Seed, RunOptions, object> Run)
{
    public const int SquarePoints = 10_000_000;

    private const string TwoPeaks = "80 * exp(-((x + 0.5)^2 + (y + 0.5)^2) / 0.25) + 100 * exp(-((x - 0.5)^2 + (y - 0.5)^2) / 0.25)";

    // The inputs of the summaries are made in the warm-up.
    private static readonly Lazy<PointPattern> Thousand = UniformInput(1000);
    private static readonly Lazy<PointPattern> Million = UniformInput(1_000_000);

    public static Workload Square { get; } = InUnitSquare("square", 6, () => PointProcess.Poisson(SquarePoints));

    public static Workload[] All { get; } =
    [
        Square,
        Of("disk", 8, () => PointProcess.Poisson(1e7 / Math.PI).In(Region.Disk(new Point(0, 0), 1))),
        Of("sphere", 8, () => PointProcess.Poisson(1e7 / (4 * Math.PI)).In(Region.Sphere(new Point(0, 0, 0), 1))),
        InUnitSquare("thomas", 10, () => PointProcess.Thomas(1e5, 100, 5e-4)),
        InUnitSquare("matern", 10, () => PointProcess.MaternCluster(1e5, 100, 1e-3)),
        InUnitSquare("hardcore", 10, () => PointProcess.Poisson(1e6).HardCore(5e-4)),
        InUnitSquare("strauss", 20, () => PointProcess.Strauss(2000, 0.5, 0.01, Region.UnitSquare)),
        InUnitSquare("strauss_mcmc", 15, () => PointProcess.Gibbs(Field.Constant(2000), "0.5", 0.02, Region.UnitSquare, 1_000_000)),
        Of("small", 4, () => PointProcess.Poisson(100).In(Region.UnitSquare).Replicate(10_000)),
        Of("polygon", 100, InFlower),
        Of("peaks", 10, () => PointProcess.Poisson(Field.Parse(TwoPeaks)).In(Region.Rectangle(-1, 1, -1, 1)).Replicate(10_000)),
        Of("metropolis", 30, () =>
            Mcmc.RandomWalk(p => -(p.X * p.X + p.Y * p.Y) / 2, new Point(0, 0), 1_000_000, new() { BurnIn = 0, StepSize = 1.7 })),
        new("ripley", 40, (_, options) => Workers.Within(new RunContext(options), Ripley)),
        Of("envelope", 10, () => Summaries.Envelope(Thousand.Value, PointProcess.Poisson(1000), Summaries.L, 199)),
    ];

    private static Lazy<PointPattern> UniformInput(int count) =>
        new(() => PointProcess.Binomial(count, Region.UnitSquare).In(Region.UnitSquare).Run(new Seed(1)));

    private static Curve Ripley() =>
        Summaries.K(Million.Value, Enumerable.Range(0, 513).Select(step => 0.005 * step / 512), EdgeCorrection.Translation);

    private static Sampler<PointPattern> InFlower()
    {
        Region flower = Region.FromGeometry(new Polygon(Ring(1000, angle => 1 + 0.3 * Math.Sin(25 * angle)), [Ring(100, _ => 0.3)]));
        return PointProcess.Poisson(1e6 / flower.Measure).In(flower);

        static LinearRing Ring(int vertices, Func<double, double> radius) => new(
            [.. Enumerable.Range(0, vertices + 1).Select(i => 2 * Math.PI * (i % vertices) / vertices)
                .Select(angle => new Coordinate(radius(angle) * Math.Cos(angle), radius(angle) * Math.Sin(angle)))]);
    }

    private static Workload InUnitSquare(string name, double target, Func<PointProcess> build) =>
        Of(name, target, () => build().In(Region.UnitSquare));

    private static Workload Of<T>(string name, double target, Func<Sampler<T>> build)
        where T : notnull =>
        new(name, target, (seed, options) => build().Run(seed, options));
}
