using NetTopologySuite.Geometries;

namespace PointPatterns;

/// <summary>Segments, measured by their length. Only the network of a line pattern can be empty.</summary>
internal sealed record NetworkRegion : SimplexRegion
{
    public NetworkRegion(Simplices segments, double tolerance = 0)
        : base(segments, tolerance)
    {
    }

    public IEnumerable<Segment> Segments =>
        Enumerable.Range(0, SimplexCount).Select(i => new Segment(Simplices.CornerOf(i, 0), Simplices.CornerOf(i, 1)));

    public static NetworkRegion Empty(Bounds bounds) => new(new Simplices(1, bounds.Dimension, [], bounds));

    /// <summary>The network of the segments, or an empty one with these bounds if they have no length.</summary>
    public static NetworkRegion OrEmpty(IEnumerable<Segment> segments, Bounds bounds) =>
        Gather(segments, bounds.Dimension, nameof(segments)) is { Count: > 0 } some ? new NetworkRegion(some) : Empty(bounds);

    /// <summary>Refuses, as the argument of this name, segments of mixed dimensions or without any length.</summary>
    public static NetworkRegion Of(Segment[] segments, string name) =>
        new(Gather(segments, segments.Length == 0 ? 2 : segments[0].Start.Dimension, name).Require(name));

    internal override Syntax ToSyntax() => SimplexCount == 0 ? Syntax.Placeholder("network of 0 segments")
        : Dimension == 2 ? new Syntax.Verbatim(Planar.Wkt(NewGeometry()))
        : Syntax.Function(
            "network", [.. Segments.Select(segment => Syntax.Function("segment", segment.Start.ToSyntax(), segment.End.ToSyntax()))]);

    /// <summary>A segment that starts where the one before it ends continues its line string.</summary>
    internal override Geometry NewGeometry()
    {
        List<List<Point>> lines = [];
        foreach (Segment segment in Segments)
        {
            if (lines.Count == 0 || lines[^1][^1] != segment.Start)
            {
                lines.Add([segment.Start]);
            }

            lines[^1].Add(segment.End);
        }

        LineString[] parts = [.. lines.Select(line => Planar.Factory.CreateLineString([.. line.Select(Planar.Coordinate)]))];
        return parts.Length == 1 ? parts[0] : Planar.Factory.CreateMultiLineString(parts);
    }

    internal override Region Translate(Point offset) => new NetworkRegion(Simplices.Translate(offset), Tolerance);

    private static Simplices Gather(IEnumerable<Segment> segments, int dimension, string name)
    {
        List<double> corners = [];
        foreach (Segment segment in segments)
        {
            if (segment == default)
            {
                throw new ArgumentException($"{name} holds default(Segment), which has no ends.", name);
            }

            corners.AddRange(segment.Start.Require(dimension, name).ToArray());
            corners.AddRange(segment.End.ToArray());
        }

        return new Simplices(1, dimension, [.. corners]);
    }
}
