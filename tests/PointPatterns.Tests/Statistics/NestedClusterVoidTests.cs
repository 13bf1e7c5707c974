using static PointPatterns.Tests.Voids;

namespace PointPatterns.Tests;

/// <summary>
/// Clusters of clusters whose steps differ much in length, outside the windows that have methods of their own. The figures are
/// −log P(void) from NumPy: graded Gauss panels on each axis for boxes, and splines in the distance from the middle for balls.
/// </summary>
public class NestedClusterVoidTests
{
    // The unit square turned, and one with a corner out of line by so little that only its method changes.
    private const string Turned = "POLYGON((0 0, 0.6 0.8, -0.2 1.4, -0.8 0.6, 0 0))";
    private const string Dented = "POLYGON((0 0, 0.5 1e-9, 1 0, 1 1, 0 1, 0 0))";

    // Balls that lack a part of measure 1e-9 or less.
    private const string Disk = "disk((0, 0), 0.5).intersect(rectangle(-1, 0.499999, -1, 1))";
    private const string Ball = "ball((0, 0, 0), 0.5).intersect(box((-1, -1, -1), (0.49999, 1, 1)))";

    [Theory]
    [InlineData(6.161410183, "gaussian(0.1)", "gaussian(0.002)", Turned)]
    [InlineData(7.774943534, "gaussian(0.002)", "gaussian(0.1)", Turned)]
    [InlineData(0.045806492, "gaussian(0.1)", "gaussian(0.002)", "POLYGON((0 0, 0.6 0.8, 0.5992 0.8006, -0.0008 0.0006, 0 0))")]
    [InlineData(5 * 0.9825755, "uniform(0.2)", "uniform(0.004)", Disk)]
    [InlineData(5 * 1.1386381, "cauchy(0.05)", "uniform(0.005)", Disk)]
    [InlineData(5 * 1.1892890, "uniform(0.1)", "cauchy(0.01)", Disk)]
    [InlineData(5 * 0.9847742, "gaussian(0.15)", "gaussian(0.03)", Ball)]
    [InlineData(5 * 0.7353794, "gaussian(0.025)", "uniform(0.1)", Ball)]
    public void EitherGenerationMayTakeTheShortSteps(double minusLog, string first, string second, string window) =>
        Check(minusLog, $"poisson(5).cluster(poisson(3), {first}).cluster(poisson(4), {second})", window);

    [Fact]
    public void AllStepsMayBeShort() => Check(
        5.138332152,
        "poisson(5).cluster(exactly(2), gaussian(0.004)).cluster(poisson(3), gaussian(0.002)).cluster(poisson(4), gaussian(0.003))",
        Turned);

    [Fact]
    public void FieldsMayThinEachGeneration() => Check(
        3.329253884,
        "thomas(5, 3, 0.002).thin(0.5 + 0.4*sin(5*y)).cluster(poisson(4), gaussian(0.003)).thin(if(x < 0.37, 0.2, 0.9))",
        Dented);

    [Fact]
    public void RastersMayWeighAncestorsOrChildren()
    {
        Field cells = Field.Raster(Region.Rectangle(-0.5, 1.5, -0.5, 1.5), new double[,] { { 1, 3, 2 }, { 0, 5, 4 }, { 6, 1, 2 } });
        static PointProcess Twice(PointProcess ancestors, double sigma) =>
            ancestors.Cluster(Offspring.Poisson(3), Kernel.Gaussian(0.05)).Cluster(Offspring.Poisson(4), Kernel.Gaussian(sigma));
        Expect(3.567917949, Twice(PointProcess.Poisson(cells), 0.002), Region.Parse(Dented));
        Expect(4.685270212, Twice(PointProcess.Poisson(5), 0.004).Thin(1.0 / 6 * cells), Region.Parse(Dented));
    }

    [Fact]
    public void ManyClustersKeepTheirAccuracyUnderCauchySteps()
    {
        const string Rectangle = "rectangle(0, 1, 0, 0.8)";
        Check(57.306685, "poisson(13.5).cluster(exactly(3), gaussian(0.0205)).cluster(poisson(6.66), cauchy(0.112))", Rectangle);
        Check(20 * 3.6437847, "poisson(20).cluster(poisson(8), cauchy(0.0264)).cluster(poisson(1), cauchy(0.251))", Disk);
    }

    [Fact]
    public void AGradientThatIsOddAboutTheMiddleChangesNothing()
    {
        const string Generations = "cluster(poisson(4.73), gaussian(0.148)).cluster(poisson(1.19), cauchy(0.133))";
        const string Window = "rectangle(0, 1, 0, 0.8)";
        double even = Theory.VoidProbability(PointProcess.Parse($"poisson(33).{Generations}"), Region.Parse(Window))!.Value;
        Check(-Math.Log(even), $"poisson(33 + 27*tanh(3*(x - 0.5))).{Generations}", Window);
    }

    // Each parent brings twice the area less the mean overlap with a copy, shifted by the distance between two points in a disk.
    [Fact]
    public void ManyPairsKeepTheirAccuracyUnderLongUniformSteps()
    {
        const double Radius = 0.294;
        double seen = 0.8 + 3.6 * 128 * Radius / (45 * Math.PI * Math.PI) - Radius * Radius / Math.PI;
        Check(200 * seen, $"poisson(200).cluster(exactly(2), uniform({Guard.Text(Radius)}))", "rectangle(0, 1, 0, 0.8)");
    }

    private static void Check(double minusLog, string process, string window) =>
        Expect(minusLog, PointProcess.Parse(process), Region.Parse(window));
}
