namespace PointPatterns.Tests;

public class OverlapTests
{
    private const double Pi = Math.PI;

    private static readonly Region Disk = Region.Disk(new(0, 0), 1);
    private static readonly Region Circle = Region.Circle(new(0, 0), 1);
    private static readonly Region Ball = Region.Ball(new(0, 0, 0), 1);
    private static readonly Region Sphere = Region.Sphere(new(0, 0, 0), 1);
    private static readonly Region Octant = Region.Box(new(0, 0, 0), new(2, 2, 2));
    private static readonly Region Cube = Region.Box(new(-0.8, -0.8, -0.8), new(0.8, 0.8, 0.8));
    private static readonly Region Ell = Region.Polygon([new(-2, -2), new(2, -2), new(2, 0), new(0, 0), new(0, 2), new(-2, 2)]);
    private static readonly Region Roads = Region.Network([new(new(-3, 0.6), new(3, 0.6)), new(new(-3, -1), new(3, -1))]);
    private static readonly Region Roof = Region.Triangle(new(-9, -9, 0.6), new(9, -9, 0.6), new(0, 9, 0.6));

    private static readonly Dictionary<string, (Region First, Region Second, double Measure)> Cases = new()
    {
        ["quarter disk"] = (Disk, Region.UnitSquare, Pi / 4),
        ["lens"] = (Disk, Region.Disk(new(0.6, 0.8), 1), 2 * Segment(0.5)),
        ["thin lens"] = (Disk, Region.Disk(new(1.2 - 6e-7, 1.6 - 8e-7), 1), 4e-9 / 3),
        ["half lens"] = (Disk.Intersect(Region.Disk(new(1, 0), 1)), Region.UnitSquare, Segment(0.5)),
        ["Reuleaux"] = (Disk.Intersect(Region.Disk(new(1, 0), 1)), Region.Disk(new(0.5, Math.Sqrt(0.75)), 1), (Pi - Math.Sqrt(3)) / 2),
        ["tangents"] = (Region.Rectangle(-1, 1, -1, 0.5), Disk, Pi - Segment(0.5)),
        ["concave"] = (Ell, Disk, 0.75 * Pi),
        ["map"] = (Region.Disk(new(5e6, 4e7), 1), Region.Triangle(new(5e6, 4e7), new(5e6 + 3, 4e7), new(5e6 + 3, 4e7 + 3)), Pi / 8),
        ["polygons"] = (Ell, Region.Rectangle(-1, 1, -1, 1), 3),
        ["arc"] = (Circle, Region.Disk(new(1, 0), 1), 2 * Pi / 3),
        ["two arcs"] = (Circle, Region.Rectangle(-2, 2, -1e-5, 1e-5), 4 * Math.Asin(1e-5)),
        ["arc in polygon"] = (Circle, Ell, 1.5 * Pi),
        ["balls"] = (Ball, Region.Ball(new(0.6, 0, 0.8), 1), 5 * Pi / 12),
        ["thin balls"] = (Ball, Region.Ball(new(1.2 - 6e-7, 0, 1.6 - 8e-7), 1), Pi * (6 - 1e-6) * 1e-12 / 12),
        ["half of balls"] = (Ball.Intersect(Region.Ball(new(1, 0, 0), 1)), Region.Box(new(-2, 0, -2), new(2, 2, 2)), 5 * Pi / 24),
        ["octant"] = (Octant, Ball, Pi / 6),
        ["die"] = (Ball, Cube, 4 * Pi / 3 - 6 * Pi * 0.04 * 2.8 / 3),
        ["cap"] = (Sphere, Region.Ball(new(0.6, 0, 0.8), 0.5), Pi / 4),
        ["tiny cap"] = (Sphere, Region.Ball(new(0, 0, -1), 1e-6), Pi * 1e-12),
        ["half cap"] = (Sphere.Intersect(Region.Ball(new(0.6, 0, 0.8), 0.5)), Region.Box(new(-2, 0, -2), new(2, 2, 2)), Pi / 8),
        ["band"] = (Sphere, Region.Box(new(0.3, -2, -2), new(0.3001, 2, 2)), 2e-4 * Pi),
        ["spherical octant"] = (Sphere, Octant, Pi / 2),
        ["sphere in cube"] = (Sphere, Cube, 4 * Pi - 6 * 2 * Pi * 0.2),
        ["five dimensions"] = (Region.Ball(Point.Origin(5), 1), Region.Ball(new([0, 1, 0, 0, 0]), 1), Pi * Pi * 53 / 480),
        ["roads in disk"] = (Roads, Disk, 1.6),
        ["roads in box"] = (Roads, Region.UnitSquare, 1),
        ["roads in polygon"] = (Roads, Ell, 6),
        ["roads in overlap"] = (Roads, Ell.Intersect(Disk), 0.8),
        ["shared roads"] = (Roads, Region.Network([new(new(1, 0.6), new(5, 0.6)), new(new(0, -2), new(0, 2))]), 2),
        ["mesh in box"] = (Roof, Cube, 2.56),
        ["mesh in ball"] = (Roof, Ball, 0.64 * Pi),
    };

    public static TheoryData<string> Names => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void OverlapsMatchTheirClosedFormsAndAreUniform(string name)
    {
        (Region first, Region second, double measure) = Cases[name];
        Region overlap = first.Intersect(second);
        Assert.Equal(1, overlap.Measure / measure, 1e-6);
        Point[] points = Draws.Uniform(overlap, Draws.Seed, 4000);
        Assert.True(points.All(point => overlap.Contains(point) && first.Contains(point) && second.Contains(point)));
        Assert.All(points, point => Assert.InRange(overlap.Bounds.DistanceTo(point.ToArray()), 0, 1e-8));
        if (overlap.Dimension <= 3 && name is not ("tiny cap" or "thin balls"))
        {
            Bounds box = overlap.Bounds;
            var part = new BoxRegion(box.Grow(1).With(0, box.Min[0] - 1, double.Lerp(box.Min[0], box.Max[0], 0.37)));
            Chance.Explains(PValue.OfShare(points, part.Contains, overlap.Intersect(part).Measure / measure));
        }

        if (overlap.Dimension == 2)
        {
            Assert.Equal(1, (overlap.Space.IsSolid ? overlap.ToGeometry().Area : overlap.ToGeometry().Length) / overlap.Measure, 1.1e-7);
        }
    }

    [Theory]
    [InlineData(2, true)]
    [InlineData(2, false)]
    [InlineData(3, true)]
    [InlineData(3, false)]
    public void WithinKeepsTheShareThatTheMeasureOfAnyOverlapSays(int dimension, bool solid)
    {
        Region window = solid ? Region.Ball(Point.Origin(dimension), 1) : Region.Sphere(Point.Origin(dimension), 1);
        PointPattern pattern = PointProcess.Binomial(20_000, window).Sample(window, Draws.Seed);
        Random random = Draws.Seed.Child(1).ToRandom();
        Point Step(double low, double high) => new(Enumerable.Range(0, dimension).Select(_ => double.Lerp(low, high, random.NextDouble())));
        foreach (Point at in pattern.Take(8))
        {
            Region box = Region.Box(at - Step(0.1, 1.5), at + Step(0.1, 1.5)), ball = Region.Ball(at + Step(-0.5, 0.5), 0.9);
            PointPattern inside = pattern.Within(box).Within(ball);
            Assert.Equal(pattern.Where(point => box.Contains(point) && ball.Contains(point)), inside);
            Assert.True(inside.All(point => inside.Window.Bounds.DistanceTo(point.ToArray()) == 0));
            Chance.Explains(PValue.OfBinomial(inside.Count, pattern.Count, inside.Window.Measure / window.Measure));
        }
    }

    [Fact]
    public void ARegionWithinAnotherIsTheirOverlap()
    {
        Region lens = Disk.Intersect(Region.UnitSquare), triangle = Region.Triangle(new(1, 0), new(0, 1), new(-1, 0));
        Assert.All(
            [(Disk, Disk), (Disk, Region.Rectangle(-1, 1, -1, 1)), (Region.Disk(new(0.5, 0), 0.5), Disk), (lens, Disk), (triangle, Disk),
             (Region.Rectangle(-2, 0, -2, 2), Ell), (Sphere.Intersect(Octant), Sphere), (Roof.Intersect(Cube), Roof)],
            pair => Assert.Equal((pair.Item1, pair.Item1), (pair.Item1.Intersect(pair.Item2), pair.Item2.Intersect(pair.Item1))));
        Assert.Equal(Circle, Circle.Intersect(Disk));
        Assert.Equal(Region.Interval(0, 1), Region.Ball(new(0), 1).Intersect(Region.Interval(0, 3)));
        Assert.Equal("disk((0, 0), 1).intersect(rectangle(0, 1, 0, 1))", lens.ToString());
    }

    [Fact]
    public void NoOverlapIsRefused() => Assert.All(
        [(Disk, Region.Disk(new(2, 0), 1)), (Disk, Region.Rectangle(0.8, 2, 0.8, 2)), (Disk, Circle), (Ell, Region.UnitSquare),
         (Circle, Region.Rectangle(-0.5, 0.5, -0.5, 0.5)), (Sphere, Region.Sphere(new(1, 0, 0), 1)), (Roads, Region.Disk(new(0, 0), 0.5)),
         (Ball, Region.Ball(new(1.2, 1.2, 1.2), 1)), (Sphere, Region.Ball(new(0, 0, 0), 0.5)), (Ell, Region.Disk(new(1, 1), 1))],
        pair => Refusal.OfArgument("other", () => pair.Item1.Intersect(pair.Item2), "no overlap"));

    [Fact]
    public void AnOverlapThatCannotBeMeasuredIsRefused() => Refusal.OfArgument(
        "other", () => Region.Ball(Point.Origin(4), 1).Intersect(Region.Box(Point.Origin(4), new([2, 2, 2, 2]))), "1e-6");

    [Fact]
    public void AThinLensHasASnugCarrier()
    {
        var lens = (OverlapRegion)Cases["thin lens"].First.Intersect(Cases["thin lens"].Second);
        Assert.InRange(lens.Carrier.Measure / lens.Measure, 1, 3);
        Assert.True(Draws.Uniform(lens.Outline, Draws.Seed, 2000).All(lens.Carrier.Contains));
    }

    /// <summary>The area of the unit disk beyond a chord at this distance from the center.</summary>
    private static double Segment(double height) => Math.Acos(height) - height * Math.Sqrt(1 - height * height);
}
