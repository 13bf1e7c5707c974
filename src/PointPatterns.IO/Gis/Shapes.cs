using System.Buffers.Binary;
using System.Text.Json;
using System.Text.RegularExpressions;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;
using NetTopologySuite.IO.Converters;
using NetTopologySuite.IO.Esri.Shapefiles.Readers;
using NetTopologySuite.IO.Esri.Shp;

namespace PointPatterns.IO;

/// <summary>The geometries of a file, still unchecked.</summary>
internal static partial class Shapes
{
    private static readonly JsonSerializerOptions GeoJson = new()
    {
        Converters = { new GeoJsonConverterFactory(Planar.Factory) },
        AllowTrailingCommas = true,
        ReadCommentHandling = JsonCommentHandling.Skip,
    };

    public static List<Shape> FromGeoJson(string path, string text, ReadOptions options)
    {
        List<Shape> shapes = [];
        using var json = new StringReader(text);
        var reader = new GeoJsonReader(path, json, options);
        foreach ((JsonElement geometry, _) in reader.Features().Where(feature => feature.Geometry.ValueKind == JsonValueKind.Object))
        {
            try
            {
                shapes.Add(new Shape(geometry.Deserialize<Geometry>(GeoJson) ?? Polygon.Empty, reader.Place));
            }
            catch (Exception error) when (error is not OutOfMemoryException)
            {
                // The converter has no one exception for bad input.
                throw reader.Error($"the geometry is malformed: {Guard.Cause(error)}");
            }
        }

        reader.CheckCoordinateSystem(
            shapes.Count > 0 && shapes.SelectMany(shape => shape.Geometry.Coordinates).All(at => CoordinateSystem.FitsDegrees(at.X, at.Y)));
        return shapes;
    }

    public static List<Shape> FromShapefile(string path)
    {
        using FileStream file = File.OpenRead(path);
        RequireWholeShapefile(path, file);
        List<Shape> shapes = [];
        try
        {
            var options = new ShapefileReaderOptions { Factory = Planar.Factory, GeometryBuilderMode = GeometryBuilderMode.Strict };
            foreach (Geometry geometry in Shp.OpenRead(file, options))
            {
                shapes.Add(new Shape(geometry, $"shape {shapes.Count + 1}"));
            }
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            throw new FormatException($"{path}, shape {shapes.Count + 1}: the shape can't be read: {Guard.Cause(error)}", error);
        }

        return shapes;
    }

    public static bool StartsAsWkt(string text) =>
        WktStart().Match(text) is { Success: true } start && text.AsSpan(0, start.Index).IsWhiteSpace();

    public static List<Shape> FromWkt(string path, string text, ReadOptions options)
    {
        List<Shape> shapes = [];
        long line = 1;
        for (int start = 0, end; start < text.Length; start = end)
        {
            bool isGap = char.IsWhiteSpace(text[start]) || text[start] is ',' or ';';
            end = isGap ? start + 1 : EndOfGeometry(text, start);
            if (!isGap)
            {
                try
                {
                    shapes.Add(new Shape(new WKTReader().Read(text[start..end]), $"line {line}"));
                }
                catch (Exception error) when (error is not OutOfMemoryException)
                {
                    throw PointRows.Error(path, line, $"the WKT is malformed: {Guard.Cause(error)}");
                }
            }

            line += text.AsSpan(start..end).Count('\n');
        }

        CoordinateSystem.Check(path, WktStart().Match(text).Value, options);
        return shapes;
    }

    private static int EndOfGeometry(string text, int start)
    {
        for (int i = start, depth = 0; i < text.Length; i++)
        {
            depth += text[i] switch { '(' => 1, ')' => -1, _ => 0 };
            bool closes = text[i] == ')' || text.AsSpan(start..(i + 1)).EndsWith("EMPTY", StringComparison.OrdinalIgnoreCase);
            if (depth <= 0 && closes)
            {
                return i + 1;
            }
        }

        return text.Length;
    }

    // The header starts with the number 9994, and has the file's length in 16-bit words at byte 24.
    private static void RequireWholeShapefile(string path, FileStream file)
    {
        Span<byte> header = stackalloc byte[100];
        if (file.ReadAtLeast(header, header.Length, throwOnEndOfStream: false) < header.Length
            || BinaryPrimitives.ReadInt32BigEndian(header) != 9994)
        {
            throw new FormatException($"{path}: the file doesn't start as a shapefile does.");
        }

        long length = 2L * BinaryPrimitives.ReadInt32BigEndian(header[24..]);
        if (file.Length < length)
        {
            throw new FormatException($"{path}: the shapefile is cut short, with {file.Length} of its {length} bytes.");
        }

        file.Position = 0;
    }

    [GeneratedRegex(
        @"(SRID=\d+;\s*)?((MULTI)?(POLYGON|LINESTRING|POINT)|GEOMETRYCOLLECTION)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex WktStart();
}
