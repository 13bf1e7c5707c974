using MathNet.Numerics;

namespace PointPatterns.Tests;

public class RoundTests
{
    private static readonly Point Far = new(5e6, 4e7);

    [ReplayedProperty]
    public void BallsAreUniform(Scene scene, Seed seed)
    {
        int dimension = scene.Window.Dimension;
        Point[] points = Draws.Uniform(Region.Ball(scene.Window.Min, scene.Size), seed);
        double[] distances = [.. points.Select(point => point.DistanceTo(scene.Window.Min) / scene.Size)];
        Chance.Explains(PValue.OfUniform(distances.Select(r => Math.Pow(r, dimension))));
        Chance.Explains(OfCoordinates(points, scene.Window.Min, scene.Size, (dimension + 1) / 2.0));
    }

    [ReplayedProperty]
    public void SpheresAreUniform(Scene scene, Seed seed)
    {
        var center = new Point([.. scene.Window.Min.ToArray(), 7]);
        Chance.Explains(
            OfCoordinates(Draws.Uniform(Region.Sphere(center, scene.Size), seed), center, scene.Size, scene.Window.Dimension / 2.0));
    }

    [Fact]
    public void TwentyDimensionsAreUniformToo()
    {
        var center = new Point(Enumerable.Repeat(3.0, 20));
        Chance.Explains(OfCoordinates(Draws.Uniform(Region.Ball(center, 2), Draws.Seed), center, 2, 10.5));
        Chance.Explains(OfCoordinates(Draws.Uniform(Region.Sphere(center, 2), Draws.Seed), center, 2, 9.5));
    }

    [Fact]
    public void AUniformRadiusOrPolarAngleIsRejected()
    {
        Point[] uniforms = Draws.Uniform(Region.Rectangle(0, 1, 0, 2 * Math.PI), Draws.Seed);
        Point[] disk = [.. uniforms.Select(u => new Point(u.X * Math.Cos(u.Y), u.X * Math.Sin(u.Y)))];
        Point[] sphere =
            [.. uniforms.Select(u => new Point(double.SinPi(u.X) * Math.Cos(u.Y), double.SinPi(u.X) * Math.Sin(u.Y), double.CosPi(u.X)))];
        Chance.CannotExplain(OfCoordinates(disk, new Point(0, 0), 1, 1.5));
        Chance.CannotExplain(OfCoordinates(sphere, new Point(0, 0, 0), 1, 1));
        Chance.CannotExplain(PValue.OfShare(sphere, point => Math.Abs(point.Z) > Math.Sqrt(0.75), 0.13397));
    }

    [Fact]
    public void TheRightShareLiesBeyondSixtyDegrees() => Chance.Explains(PValue.OfShare(
        Draws.Uniform(Region.Sphere(new Point(4, 5, 6), 2), Draws.Seed, 200_000), point => Math.Abs(point.Z - 6) > Math.Sqrt(3), 0.13397));

    [Fact]
    public void MeasuresFollowTheirFormulas()
    {
        Assert.Equal(4, Region.Ball(new Point(1), 2).Measure);
        Assert.Equal(4 * Math.PI, Region.Disk(Far, 2).Measure, 1e-13);
        Assert.Equal(6 * Math.PI, Region.Circle(Far, 3).Measure, 1e-13);
        Assert.Equal(32 * Math.PI / 3, Region.Ball(new Point(1, 2, 3), 2).Measure, 1e-13);
        Assert.Equal(16 * Math.PI, Region.Sphere(new Point(1, 2, 3), 2).Measure, 1e-13);
        Assert.Equal(Math.Pow(Math.PI, 10) / 3628800, Region.Ball(Point.Origin(20), 1).Measure, 1e-15);
    }

    [Fact]
    public void PointsStayInsideAtMapCoordinatesAndWhenMoved() => Assert.All(
        [Region.Circle(Far, 0.01), Region.Disk(Far, 1e-4), Region.Circle(Far, 1).Intersect(Region.Disk(Far + new Point(1, 0), 1))],
        region =>
        {
            PointPattern pattern = PointProcess.Thomas(300 / region.Measure, 5, region.Measure / 10).Sample(region, Draws.Seed);
            Assert.NotEmpty(pattern);
            Assert.All(
                [pattern, pattern.Translate(new Point(-5e6, -4e7)), pattern.Translate(new Point(0.1, 3e9))],
                moved => Assert.True(moved.All(moved.Window.Contains) && moved.CountIn(moved.Window) == moved.Count));
            Assert.False(region.Contains(Far + new Point(1.000001, 0)));
        });

    [Fact]
    public void RoundRegionsAreValuesAndRefuseBadParameters()
    {
        Assert.Equal(Region.Disk(Far, 1), Region.Ball(Far, 1));
        Assert.Equal(Region.Circle(Far, 1).GetHashCode(), Region.Sphere(Far, 1).GetHashCode());
        Assert.NotEqual(Region.Disk(Far, 1), Region.Circle(Far, 1));
        Assert.Equal("sphere((0, 0, 0), 1)", Region.Sphere(new Point(0, 0, 0), 1).ToString());
        Assert.All([0, -1, double.NaN, 1e-12, 1e308], radius => Refusal.OfArgument("radius", () => Region.Disk(Far, radius)));
        Refusal.OfArgument("center", () => Region.Disk(new Point(1, 2, 3), 1));
        Refusal.OfArgument("center", () => Region.Sphere(new Point(1), 1));
        Refusal.OfArgument("center", () => Region.Ball(default, 1));
    }

    [Fact]
    public void TheCoverOfASphereIsAUniformShell()
    {
        Region shell = Region.Sphere(new Point(1, 2, 3), 1).Cover(0.05);
        double inner = Math.Pow(0.95, 3), outer = Math.Pow(1.05, 3);
        Assert.Equal(4 * Math.PI / 3 * (outer - inner), shell.Measure, 1e-12);
        Chance.Explains(PValue.OfUniform(
            Draws.Uniform(shell, Draws.Seed).Select(point => (Math.Pow(point.DistanceTo(new Point(1, 2, 3)), 3) - inner) / (outer - inner))));
    }

    // Each coordinate, scaled to [0, 1], has a symmetric beta distribution.
    private static double OfCoordinates(Point[] points, Point center, double radius, double shape) => PValue.OfAll(
    [
        .. Enumerable.Range(0, center.Dimension).Select(axis => PValue.OfDistribution(
            [.. points.Select(point => (1 + (point[axis] - center[axis]) / radius) / 2)],
            cut => SpecialFunctions.BetaRegularized(shape, shape, cut),
            Generate.LinearSpaced(25, 0.02, 0.98))),
    ]);
}
