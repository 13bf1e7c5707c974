using NetTopologySuite.Geometries;

namespace PointPatterns.Tests;

public class FlatRegionTests
{
    private static readonly Point[] Square = [new(1, 1), new(3, 1), new(3, 3), new(1, 3)];
    private static readonly Region Roads = Region.Network([new(new(1, 1), new(4, 5)), new(new(4, 5), new(4, 7))]);
    private static readonly Region Sail = Region.Triangle(new(1, 0, 0), new(0, 1, 0), new(0, 0, 1));

    [Fact]
    public void ASegmentKnowsItsMiddleAndLength()
    {
        var segment = new Segment(new(1, 1), new(4, 5));
        Assert.Equal((new Point(2.5, 3), 5.0, "(1, 1) to (4, 5)"), (segment.Midpoint, segment.Length, segment.ToString()));
        Refusal.OfArgument("end", () => new Segment(new(1, 1), new(1, 1, 1)), "dimension");
        Assert.Throws<InvalidOperationException>(() => default(Segment).Length);
    }

    [Fact]
    public void WindingAndTheFirstVertexMakeNoDifference()
    {
        Region first = Region.Polygon(Square);
        Region second = Region.Polygon([Square[2], Square[1], Square[1], Square[0], Square[3], Square[2]]);
        Assert.Equal((first, first.GetHashCode()), (second, second.GetHashCode()));
        Assert.Equal(PointProcess.Poisson(50).Sample(first, Draws.Seed), PointProcess.Poisson(50).Sample(second, Draws.Seed));
        Assert.NotEqual(first, Region.Polygon(Square[..3]));
    }

    [Fact]
    public void ARegionSharesNothingWithAGeometry()
    {
        Geometry given = Shapes.Read("POLYGON Z((1 1 5, 3 1 6, 3 3 7, 1 3 8, 1 1 5))");
        Region region = Region.FromGeometry(given);
        given.Coordinates[1].X = 9;
        region.ToGeometry().Coordinates[1].X = 9;
        Assert.Equal("POLYGON((1 1, 1 3, 3 3, 3 1, 1 1))", region.ToString());
    }

    [ReplayedProperty]
    public void TextAndGeometryReadBackToAnEqualValue(Seed seed)
    {
        Random random = seed.ToRandom();
        double scale = Math.Pow(10, random.Next(-30, 30)) * random.NextDouble();
        Geometry shape = NetTopologySuite.Geometries.Utilities.AffineTransformation.ScaleInstance(scale, -scale)
            .Transform(new Polygon(Shapes.Ring(9, angle => 2 + Math.Sin(3 * angle)), [Shapes.Ring(4, _ => 0.3)]));
        Assert.All(new[] { shape, shape.Boundary, Shapes.Patchwork(random).OnMap() }.Select(Region.FromGeometry), region =>
        {
            Assert.Equal(region, Region.FromGeometry(Shapes.Read(region.ToString())));
            Assert.Equal(region, Region.FromGeometry(region.ToGeometry()));
        });
    }

    [Fact]
    public void RegionsPrintInTheNotation()
    {
        Assert.Equal("triangle((1, 1), (3, 1), (3, 3))", Region.Triangle(Square[0], Square[1], Square[2]).ToString());
        Assert.Equal("triangle((1, 0, 0), (0, 1, 0), (0, 0, 1))", Sail.ToString());
        Assert.Equal("LINESTRING(1 1, 4 5, 4 7)", Roads.ToString());
        Assert.Equal("<mesh of 2 triangles>", Region.Mesh(Square, [(0, 1, 2), (0, 0, 1), (0, 2, 3)]).ToString());
    }

    [Fact]
    public void EveryPlanarRegionHasAGeometry()
    {
        Assert.Equal(10, Region.Rectangle(2, 3, -5, 5).ToGeometry().Area);
        Assert.Equal(4, Region.Mesh(Square, [(0, 1, 2), (0, 2, 3)]).ToGeometry().Area);
        Assert.Equal(7, Roads.ToGeometry().Length);
        Assert.Equal(1, Region.Disk(new(7, 8), 2).ToGeometry().Area / (4 * Math.PI), 4e-7);
        Assert.Equal(1, Assert.IsType<LineString>(Region.Circle(new(7, 8), 2).ToGeometry()).Length / (4 * Math.PI), 1e-7);
        Assert.Throws<InvalidOperationException>(Sail.ToGeometry);
    }

    [Fact]
    public void CurvesAndSurfacesContainOnlyWhatLiesOnThem()
    {
        Assert.True(Roads.Contains(new(1.3, 1.4)) && Sail.Contains(new(0.1, 0.2, 0.7)) && Sail.Contains(new(0, 0, 1)));
        Assert.False(Roads.Contains(new(1.3, 1.4 + 1e-9)) || Roads.Contains(new(4, 7.001)));
        Assert.False(Sail.Contains(new(0.1, 0.2, 0.7 + 1e-9)) || Sail.Contains(new(-0.1, 0.4, 0.7)));
    }

    [Fact]
    public void PointsStayInTheirWindowWhenBothMoveOffTheMap()
    {
        Geometry sliver = Shapes.Read("POLYGON((0 0, 3 7, 3 7.0000001, 0 0))").OnMap();
        Region needle = Region.Triangle(new(5e6, 4e7, 1), new(5e6 + 3e3, 4e7 + 7e3, 2), new(5e6 + 6e3, 4e7 + 14e3, 3.000001));
        Assert.All([Region.FromGeometry(sliver), Region.FromGeometry(sliver.Boundary), needle], region =>
        {
            PointPattern pattern = PointProcess.Binomial(500, region).Sample(region, Draws.Seed);
            PointPattern moved = pattern.Translate(Point.Origin(region.Dimension) - region.Min);
            Assert.Equal((500, 500), (pattern.Count(region.Contains), moved.Count(moved.Window.Contains)));
        });
    }

    [Fact]
    public void PointsOnRoadsMayStepOffThemOnlyInASolidWindow()
    {
        PointProcess houses = PointProcess.Binomial(40, Roads).Displace(Kernel.Uniform(0.1));
        Assert.Equal(40, houses.Sample(Region.Rectangle(0, 5, 0, 8), Draws.Seed).Count);
        Assert.Throws<SamplingException>(() => houses.Sample(Roads, Draws.Seed));
        Assert.Throws<SamplingException>(() => PointProcess.Thomas(5, 5, 0.1).Sample(Sail, Draws.Seed));
        Assert.Throws<SamplingException>(() => PointProcess.Poisson(5).Translate(new(1, 0)).Sample(Roads, Draws.Seed));
        Assert.Throws<SamplingException>(() => PointProcess.Poisson(5).Within(Roads).Sample(Region.Rectangle(0, 5, 0, 8), Draws.Seed));
    }

    [Fact]
    public void AnEmptyNetworkHoldsNoPoint()
    {
        Region empty = NetworkRegion.Empty(Region.UnitSquare.Bounds);
        Assert.Empty(PointProcess.Poisson(100).Sample(empty, Draws.Seed));
        Assert.True(empty.Measure == 0 && empty.ToGeometry().IsEmpty && !empty.Contains(new(0.5, 0.5)));
        Assert.Throws<SamplingException>(() => empty.UniformPoint.Run(Draws.Seed));
    }

    [Theory]
    [InlineData("POLYGON((0 0, 4 4, 4 0, 0 4, 0 0))", "(2, 2)")]
    [InlineData("POLYGON((0 0, 4 0, 4 4, 0 0), (7 7, 8 7, 8 8, 7 7))", "hole lies outside")]
    [InlineData("MULTIPOLYGON(((0 0, 4 0, 4 4, 0 0)), ((2 1, 3 1, 3 2, 2 1)))", "another part")]
    [InlineData("POLYGON((0 0, 0 0, 1 1, 0 0))", "fewer than 3")]
    [InlineData("POLYGON((0 0, 1e200 0, 0 1e200, 0 0))", "1e150")]
    [InlineData("LINESTRING(0 0, NaN 1)", "finite")]
    [InlineData("LINESTRING(1 1, 1 1)", "length")]
    [InlineData("POLYGON EMPTY", "empty")]
    [InlineData("POINT(1 1)", "Point")]
    [InlineData("GEOMETRYCOLLECTION(LINESTRING(0 0, 1 1), POLYGON((0 0, 4 0, 4 4, 0 0)))", "LineString and Polygon")]
    public void ABadGeometryIsRefusedWithItsCause(string wkt, string cause) =>
        Refusal.OfArgument("geometry", () => Region.FromGeometry(Shapes.Read(wkt)), cause);

    [Fact]
    public void BadCornersAreRefusedByName()
    {
        Refusal.OfArgument("outline", () => Region.Polygon([Square[0], Square[2], Square[1], Square[3]]), "(2, 2)");
        Refusal.OfArgument("outline", () => Region.Polygon(Square[..2]), "3 different");
        Refusal.OfArgument("outline", () => Region.Polygon([new(0, 0), new(1, 1), new(2, 2)]));
        Refusal.OfArgument("outline", () => Region.Polygon([.. Square, new(1, 2, 3)]), "dimension");
        Refusal.OfArgument("c", () => Region.Triangle(new(0, 0), new(1, 1), new(2, 2)), "area");
        Refusal.OfArgument("b", () => Region.Triangle(new(0, 0), new(1, 1, 1), new(2, 2)), "dimension");
        Refusal.OfArgument("triangles", () => Region.Mesh(Square, [(0, 1, 4)]), "4");
        Refusal.OfArgument("triangles", () => Region.Mesh(Square, []), "area");
        Refusal.OfArgument("vertices", () => Region.Mesh([.. Square, new(1, 2, 3)], [(0, 1, 2)]), "dimension");
        Refusal.OfArgument("segments", () => Region.Network([]), "length");
        Refusal.OfArgument("segments", () => Region.Network([default]), "default");
        Refusal.OfArgument("segments", () => Region.Network([new(new(0, 0), new(1, 1)), new(new(0, 0, 0), new(1, 1, 1))]), "dimension");
    }
}
