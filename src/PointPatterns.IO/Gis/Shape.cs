using NetTopologySuite.Geometries;

namespace PointPatterns.IO;

/// <summary>A geometry and its place in a file, such as "line 3".</summary>
internal sealed record Shape(Geometry Geometry, string Place);
