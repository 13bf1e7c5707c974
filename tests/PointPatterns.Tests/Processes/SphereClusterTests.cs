using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace PointPatterns.Tests;

public class SphereClusterTests
{
    private static readonly Region Globe = Region.Sphere(new Point(4, 5, 6), 2);
    private static readonly Region Cap = Globe.Intersect(Region.Ball(new Point(4, 5, 8), 0.2));

    [Theory]
    [InlineData(2, 0.3)]
    [InlineData(2, 9)]
    [InlineData(3, 1)]
    [InlineData(3, 9)]
    [InlineData(4, 0.5)]
    [InlineData(5, 2)]
    [InlineData(20, 1.2)]
    public void AUniformKernelIsUniformOnItsCap(int dimension, double angle)
    {
        double Area(double theta) => Integrate.GaussLegendre(t => Math.Pow(Math.Sin(t), dimension - 2), 0, theta, 32);
        double most = Math.Min(angle, Math.PI);
        double[] angles = Angles(dimension, Kernel.Uniform(2 * angle)), cuts = Generate.LinearSpaced(20, 0.05 * most, 0.99 * most);
        Assert.InRange(angles.Max(), 0, most + 1e-12);
        Chance.Explains(PValue.OfDistribution(angles, cut => Area(cut) / Area(most), cuts));
    }

    [Fact]
    public void AFlatDiskWrappedOnTheSphereIsRejected() => Chance.CannotExplain(
        PValue.OfDistribution(Angles(3, Kernel.Uniform(4)), cut => cut * cut / 4, [0.5, 1, 1.5]));

    [Theory]
    [InlineData(2, 0.1)]
    [InlineData(3, 0.1)]
    [InlineData(3, 3)]
    [InlineData(6, 1)]
    public void AGaussianStepIsWrapped(int dimension, double sigma)
    {
        double Below(double length) => length > 0 ? ChiSquared.CDF(dimension - 1, length * length / sigma / sigma) : 0;
        Chance.Explains(PValue.OfDistribution(
            Angles(dimension, Kernel.Gaussian(2 * sigma)),
            cut => Enumerable.Range(0, 9).Sum(turns => Below(2 * Math.PI * turns + cut) - Below(2 * Math.PI * turns - cut)),
            Generate.LinearSpaced(20, 0.1 * sigma, Math.Min(3, 3 * sigma))));
    }

    [Fact]
    public void ACauchyStepOnACircleIsWrapped() => Chance.Explains(PValue.OfUniform(
        Angles(2, Kernel.Cauchy(1)).Select(angle => 2 * double.AtanPi(Math.Tan(angle / 2) / Math.Tanh(0.25)))));

    [Fact]
    public void AVeryWideKernelSpreadsEvenly() =>
        Chance.Explains(PValue.OfUniform(Angles(2, Kernel.Gaussian(1e200)).Select(angle => angle / Math.PI)));

    [Fact]
    public void ClustersHaveNoEdgeEffectInAPartOfASphere() => Assert.All(
        [Kernel.Uniform(0.3), Kernel.Gaussian(0.03), Kernel.Cauchy(0.1)],
        kernel =>
        {
            double mean = 30 * 3 * Cap.Measure;
            PointProcess process = PointProcess.Poisson(30).Cluster(Offspring.Poisson(3), kernel);
            Chance.Explains(PValue.OfMean(process.Counts(Cap, Draws.Seed, 400), mean, 4 * mean));
            Chance.Explains(
                PValue.OfMean(process.Within(Region.Ball(new Point(4, 5, 8), 0.2)).Counts(Globe, new Seed(2), 400), mean, 4 * mean));
            Chance.CannotExplain(PValue.OfMean(
                PointProcess.Poisson(30).Within(Cap).Cluster(Offspring.Poisson(3), Kernel.Uniform(0.3)).Counts(Cap, Draws.Seed, 400), mean, 4 * mean));
        });

    [Fact]
    public void ClusterWithMeasuresAlongTheSphereAndStaysOnIt()
    {
        Region circle = Region.Circle(new Point(0, 0), 1);
        PointPattern Children(Func<Point, Point> child, double reach) =>
            PointProcess.Binomial(5, circle).ClusterWith(parent => Sampler.Return(new[] { child(parent) }), reach)
                .Sample(circle, Draws.Seed);
        Assert.Equal(5, Children(p => new Point(-p.Y, p.X), Math.PI / 2).Count);
        Assert.Contains(
            "reach", Assert.Throws<SamplingException>(() => Children(p => new Point(-p.Y, p.X), 1.5)).Message, StringComparison.Ordinal);
        Assert.Contains("off circle", Assert.Throws<SamplingException>(() => Children(p => p + p, 9)).Message, StringComparison.Ordinal);
        Assert.Throws<SamplingException>(() => PointProcess.Poisson(1).Translate(new Point(1, 0)).In(circle).Run(Draws.Seed));
    }

    /// <summary>The angles from one parent to its children, on a sphere of radius 2. It also checks that no side is favored.</summary>
    private static double[] Angles(int dimension, Kernel kernel)
    {
        var center = new Point(Enumerable.Repeat(3.0, dimension));
        Region sphere = Region.Sphere(center, 2);
        Point parent = sphere.UniformPoint.Run(new Seed(dimension)), pole = parent - center;
        PointPattern children = PointProcess.Fixed(PointPattern.Create(sphere, [parent]))
            .Cluster(Offspring.Exactly(10_000), kernel).Sample(sphere, Draws.Seed);
        Assert.Equal(10_000, children.Count);
        Chance.Explains(PValue.OfShare(
            [.. children], child => (child.X - 3) * pole[dimension - 1] > (child[dimension - 1] - 3) * pole.X, 0.5));
        return [.. children.Select(child => 2 * Math.Asin(Math.Min(1, child.DistanceTo(parent) / 4)))];
    }
}
