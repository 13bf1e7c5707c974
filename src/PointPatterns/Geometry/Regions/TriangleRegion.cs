namespace PointPatterns;

/// <summary>A triangle in the plane: a polygon that is written by its corners.</summary>
internal sealed record TriangleRegion : PolygonRegion
{
    private readonly (Point A, Point B, Point C) _corners;

    /// <summary>The corners span an area.</summary>
    public TriangleRegion(Point a, Point b, Point c, double tolerance = 0)
        : base(Planar.Polygon([a, b, c]), nameof(c), tolerance) => _corners = (a, b, c);

    internal override Syntax ToSyntax() =>
        Syntax.Function("triangle", _corners.A.ToSyntax(), _corners.B.ToSyntax(), _corners.C.ToSyntax());

    internal override Region Translate(Point offset) =>
        new TriangleRegion(_corners.A + offset, _corners.B + offset, _corners.C + offset, Tolerance);
}
