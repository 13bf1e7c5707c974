using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.IO;
using NetTopologySuite.Operation.OverlayNG;

namespace PointPatterns.Tests;

/// <summary>Polygons that are hard on triangulations, indexes and covers.</summary>
internal static class Shapes
{
    public static Geometry Read(string wkt) => new WKTReader().Read(wkt);

    public static Geometry OnMap(this Geometry shape) => AffineTransformation.TranslationInstance(5e6, 4e7).Transform(shape);

    public static LinearRing Ring(int vertices, Func<double, double> radius, double x = 0, double y = 0) => new(
        [.. Enumerable.Range(0, vertices + 1).Select(i => 2 * Math.PI * (i % vertices) / vertices)
            .Select(angle => new Coordinate(x + radius(angle) * Math.Cos(angle), y + radius(angle) * Math.Sin(angle)))]);

    /// <summary>Random halves of a grid's cells: parts and holes that touch at corners and in the middle of edges.</summary>
    public static Geometry Patchwork(Random random)
    {
        double share = 0.3 + 0.65 * random.NextDouble();
        List<Geometry> halves = [];
        for (int cell = 0; cell < 49; cell++)
        {
            int x = cell % 7, y = cell / 7, turn = random.Next(2);
            Coordinate[] square = [new(x, y), new(x + 1, y), new(x + 1, y + 1), new(x, y + 1)];
            foreach (int first in new[] { turn, turn + 2 }.Where(_ => cell == 0 || random.NextDouble() < share))
            {
                halves.Add(new Polygon(new LinearRing([.. Enumerable.Range(0, 4).Select(i => square[(first + i % 3) % 4].Copy())])));
            }
        }

        return NetTopologySuite.Simplify.TopologyPreservingSimplifier.Simplify(OverlayNGRobust.Union(halves), 0);
    }

    public static Geometry Named(string name) => name switch
    {
        "islands" => Read("MULTIPOLYGON(((0 0, 1 0, 1 1, 0 1, 0 0)), ((1e6 1e6, 1000002 1e6, 1000002 1000001, 1e6 1000001, 1e6 1e6)))"),
        "sliver" => Read("POLYGON((0 0, 0.125 0, 1000000.125 1e6, 1e6 1e6, 0 0))"),
        "bent" => Read("POLYGON((0 0, 0.125 0, 1e4 9999.875, 19999.875 0, 2e4 0, 1e4 1e4, 0 0))"),
        "ring" => new Polygon(Ring(700, _ => 1000.25), [Ring(500, _ => 1000)]),
        "flower" => new Polygon(Ring(50_000, angle => 1000 + 300 * Math.Sin(25 * angle))),
        "jagged" => new Polygon(Ring(5000, angle => 1000 + 400 * Math.Sin(1e4 * angle * angle))),
        _ => new Polygon(
            Ring(100, _ => 1000), [.. Enumerable.Range(0, 10_000).Select(i => Ring(5, _ => 3, i % 100 * 10 - 500, i / 100 * 10 - 500))]),
    };
}
