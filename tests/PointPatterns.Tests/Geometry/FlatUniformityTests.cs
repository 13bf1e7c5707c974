using NetTopologySuite.Geometries;

namespace PointPatterns.Tests;

/// <summary>Projects points on random directions, where the law follows from the corners that the region was given.</summary>
public class FlatUniformityTests
{
    private const int Count = 20_000;

    [ReplayedProperty]
    public void TrianglesAreUniformInThePlaneAndInSpace(Seed seed)
    {
        Random random = seed.ToRandom();
        Point[] corners = Scatter(random, 3, random.Next(2, 6));
        Check(Region.Triangle(corners[0], corners[1], corners[2]), [new(corners, Area(corners))], seed);
    }

    [ReplayedProperty]
    public void PolygonsAreUniformWithHolesAndPartsOnAMap(Seed seed)
    {
        Geometry shape = Shapes.Patchwork(seed.ToRandom()).OnMap();

        // A fan of signed triangles from one apex adds up to the polygon.
        var apex = new Point(5e6 - 0.3, 4e7 - 0.7);
        Piece[] fan = [.. Planar.Parts(shape.Normalized()).Cast<Polygon>().SelectMany(Planar.Rings)
            .SelectMany(ring => Planar.Segments(new LineString(ring)))
            .Select(side => (Side: side, From: side.Start - apex, To: side.End - apex))
            .Select(edge => new Piece([apex, edge.Side.Start, edge.Side.End], (edge.From.Y * edge.To.X - edge.From.X * edge.To.Y) / 2))];
        Check(Region.FromGeometry(shape), fan, seed);
    }

    [ReplayedProperty]
    public void MeshesAreUniformByArea(Seed seed)
    {
        Random random = seed.ToRandom();
        Point[] vertices = Scatter(random, 12, random.Next(3, 5));
        var faces = Enumerable.Range(0, 10).ToArray();
        Piece[] pieces = [.. faces.Select(i => vertices[i..(i + 3)]).Select(corners => new Piece(corners, Area(corners)))];
        Check(Region.Mesh(vertices, faces.Select(i => (i, i + 1, i + 2))), pieces, seed);
    }

    [ReplayedProperty]
    public void NetworksAreUniformByLength(Seed seed)
    {
        Random random = seed.ToRandom();
        Piece[] pieces = [.. Scatter(random, 20, random.Next(2, 5)).Chunk(2).Select(ends => new Piece(ends, ends[0].DistanceTo(ends[1])))];
        Check(Region.Network(pieces.Select(piece => new Segment(piece.Corners[0], piece.Corners[1]))), pieces, seed);
    }

    [Theory]
    [InlineData(0, true)]
    [InlineData(1, false)]
    public void TheTutorialsTriangleIsRightOnlyAtTheOrigin(double at, bool right)
    {
        Point a = new(at, at), b = new(at + 1, at), c = new(at + 1, at + 1);
        Sampler<Point> tutorial =
            from root in Sampler.Uniform(0, 1).Select(Math.Sqrt)
            from v in Sampler.Uniform(0, 1)
            select new Point(root * (a.X + (1 - v) * b.X + v * c.X), root * (a.Y + (1 - v) * b.Y + v * c.Y));
        Action<double> judge = right ? Chance.Explains : Chance.CannotExplain;
        judge(PValueOf(tutorial.Draw(Draws.Seed), [new([a, b, c], 0.5)], Draws.Seed));
    }

    [Fact]
    public void PickingSegmentsWithEqualChancesIsRejected()
    {
        Piece[] pieces = [new([new(5, 5), new(6, 5)], 1), new([new(6, 5), new(6, 7)], 2)];
        Sampler<Point> wrong = Sampler.Uniform(0, 2).Select(u => u < 1 ? new Point(5 + u, 5) : new Point(6, 3 + 2 * u));
        Chance.CannotExplain(PValueOf(wrong.Draw(Draws.Seed), pieces, Draws.Seed));
    }

    private static void Check(Region region, Piece[] pieces, Seed seed)
    {
        double measure = pieces.Sum(piece => piece.Weight);
        Assert.Equal(1, region.Measure / measure, 1e-7);
        Point[] points = [.. PointProcess.Poisson(Count / measure).Sample(region, seed)];
        Assert.True(points.Take(2000).All(region.Contains));
        Chance.Explains(PValue.OfAll(PValue.OfPoisson(points.Length, Count), PValueOf(points, pieces, seed)));
    }

    private static double PValueOf(Point[] points, Piece[] pieces, Seed seed) => PValue.OfAll([.. Enumerable.Range(0, 3).Select(turn =>
    {
        Point origin = pieces[0].Corners[0];
        double[] direction = Sampler.Normal(0, 1).Draw(seed.Child(turn), origin.Dimension);
        double Project(Point point) => direction.Select((weight, axis) => weight * (point[axis] - origin[axis])).Sum();
        double[][] knots = [.. pieces.Select(piece => piece.Corners.Select(Project).Order().ToArray())];
        double low = knots.Min(row => row[0]), high = knots.Max(row => row[^1]), total = pieces.Sum(piece => piece.Weight);
        return PValue.OfDistribution(
            [.. points.Select(Project)],
            cut => pieces.Zip(knots, (piece, row) => piece.Weight * ShareBelow(row, cut)).Sum() / total,
            Enumerable.Range(1, 15).Select(step => low + (high - low) * step / 16));
    })]);

    /// <summary>A projected segment is uniform, and a projected triangle has the triangular law.</summary>
    private static double ShareBelow(double[] knots, double cut) => knots switch
    {
        _ when cut <= knots[0] => 0,
        _ when cut >= knots[^1] => 1,
        [var a, var b, var c] => cut < b ? (cut - a) * (cut - a) / ((b - a) * (c - a)) : 1 - (c - cut) * (c - cut) / ((c - b) * (c - a)),
        _ => (cut - knots[0]) / (knots[1] - knots[0]),
    };

    private static double Area(Point[] corners)
    {
        double[] u = (corners[1] - corners[0]).ToArray(), v = (corners[2] - corners[0]).ToArray();
        return Math.Sqrt(u.Sum(x => x * x) * v.Sum(x => x * x) - Math.Pow(u.Zip(v, (x, y) => x * y).Sum(), 2)) / 2;
    }

    private static Point[] Scatter(Random random, int count, int dimension)
    {
        double[] center = [.. Enumerable.Range(0, dimension).Select(_ => Math.Pow(-10, random.Next(1, 8)))];
        return [.. Enumerable.Range(0, count).Select(_ => new Point(center.Select(middle => middle + 3 * random.NextDouble())))];
    }

    private sealed record Piece(Point[] Corners, double Weight);
}
