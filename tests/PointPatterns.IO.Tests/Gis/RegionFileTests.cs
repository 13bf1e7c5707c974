using System.Text;
using NetTopologySuite.Features;
using NetTopologySuite.IO;
using NetTopologySuite.IO.Esri;

namespace PointPatterns.IO.Tests;

public sealed class RegionFileTests : IDisposable
{
    private const string West = "POLYGON((0 0, 4 0, 4 4, 0 4, 0 0), (1 1, 2 1, 2 2, 1 2, 1 1))";
    private const string East = "POLYGON((4 0, 6 0, 6 4, 4 4, 4 0))";

    private const string Features = """
        "features": [
        {"type": "Feature", "properties": {"name": "Västra"}, "geometry":
          {"coordinates": [[[0,0],[4,0],[4,4],[0,4],[0,0]], [[1,1],[2,1],[2,2],[1,2],[1,1]]], "type": "Polygon"}},
        {"type": "Feature", "properties": null, "geometry": null},
        {"type": "Feature", "geometry": {"type": "MultiPolygon", "coordinates": [[[[4,0,9],[6,0,9],[6,4,9],[4,4,9],[4,0,9]]]]}}]
        """;

    private readonly GisFolder _files = new();

    [Theory]
    [InlineData("a.wkt", West + "\r\n" + East + "\r\n", "utf-16")]
    [InlineData("a.wkt", "GEOMETRYCOLLECTION(" + West + "," + East + "," + East + ")", "utf-8")]
    [InlineData("a.txt", "SRID=3857;" + West + "\nPOLYGON EMPTY\n" + East, "utf-8")]
    [InlineData("a.GeoJSON", "{" + Features + "}", "utf-8")]
    [InlineData("a.json", "{" + Features + "}", "utf-16BE")]
    public void NeighborsAreUnitedAndKeepTheirHoles(string name, string text, string encoding) =>
        AssertUnited(RegionFile.Read(_files.Save(name, text, Encoding.GetEncoding(encoding))));

    [Fact]
    public void AShapefileIsUnitedAndItsSystemIsRead()
    {
        string path = SaveShapefile(West, East);
        _files.Save("a.prj", "GEOGCS[\"GCS_WGS_1984\"]");
        AssertUnited(RegionFile.Read(path, _files.Options));
        Assert.Contains("distorted", Assert.Single(_files.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void AShapefileThatIsCutShortIsRefused()
    {
        string path = SaveShapefile(West, East);
        File.WriteAllBytes(path, File.ReadAllBytes(path)[..^136]);
        Assert.Contains("cut short", Assert.Throws<FormatException>(() => RegionFile.Read(path)).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void AnInvalidShapeIsNeitherMendedNorSkipped()
    {
        string path = SaveShapefile(West, "POLYGON((5 0, 9 3, 9 0, 5 2, 5 0))");
        Assert.Contains("shape 2", Assert.Throws<FormatException>(() => RegionFile.Read(path)).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void AStretchThatLinesShareCountsOnce() =>
        Assert.Equal(4, RegionFile.Read(SaveShapefile("MULTILINESTRING((0 0, 2 0))", "MULTILINESTRING((1 0, 3 0, 3 1))")).Measure, 1e-12);

    [Fact]
    public void TheNotationIsRead() => Assert.Equal(Region.UnitSquare, RegionFile.Read(_files.Save("a.txt", "rectangle(0, 1, 0, 1)\n")));

    [Theory]
    [InlineData("", 1)]
    [InlineData(""", "crs": {"properties": {"name": "urn:ogc:def:crs:OGC:1.3:CRS84"}}""", 1)]
    [InlineData(""", "crs": {"properties": {"name": "urn:ogc:def:crs:EPSG::4269"}}""", 1)]
    [InlineData(""", "crs": {"type": "EPSG", "properties": {"code": 4326}}""", 1)]
    [InlineData(""", "crs": {"properties": {"name": "urn:ogc:def:crs:EPSG::27700"}}""", 0)]
    [InlineData(""", "crs": null""", 0)]
    public void GeoJsonInDegreesGivesAWarning(string crs, int warnings)
    {
        RegionFile.Read(_files.Save("a.geojson", "{" + Features + crs + "}"), _files.Options);
        Assert.Equal(warnings, _files.Warnings.Count);
    }

    [Theory]
    [InlineData("a.wkt", West + "\nPOLYGON((0 0, 1 1, 1 0, 0 1, 0 0))", "line 2: the Polygon is invalid: Self-intersection at (0.5, 0.5)")]
    [InlineData("a.wkt", West + "\nLINESTRING(0 0, 1 1)", "mixed")]
    [InlineData("a.wkt", West + "\nPOLYGON((0 0, 1", "line 2")]
    [InlineData("a.wkt", "", "a.wkt")]
    [InlineData("a.json", """{"type": "Point", "coordinates": [1, 2]}""", "this is a point")]
    [InlineData("a.json", """{"type": "Polygon", "coordinates": [[[0, 0], [1, 0], [1, 1], [0, 1]]]}""", "malformed")]
    [InlineData("a.json", """{"features": []}""", "no polygon")]
    [InlineData("a.json", "{" + Features, "line 5")]
    [InlineData("a.json", "", "must be an object")]
    [InlineData("a.json", "{}", "no FeatureCollection")]
    [InlineData("a.shp", West, "shapefile")]
    public void ABadRegionIsRefusedWithItsCause(string name, string text, string cause) =>
        _files.AssertRefused(name, text, RegionFile.Read, cause);

    public void Dispose() => _files.Dispose();

    private static void AssertUnited(Region region)
    {
        Assert.Equal(6 * 4 - 1, region.Measure, 1e-12);
        Assert.Equal(20 + 4, region.ToGeometry().Length, 1e-12);
        Assert.False(region.Contains(new Point(1.5, 1.5)));
    }

    private string SaveShapefile(params string[] shapes)
    {
        IEnumerable<IFeature> features = shapes.Select(text =>
            new NetTopologySuite.Features.Feature(new WKTReader().Read(text), new AttributesTable { { "id", 1 } }));
        Shapefile.WriteAllFeatures(features, _files.PathOf("a.shp"));
        return _files.PathOf("a.shp");
    }
}
