using System.Globalization;
using System.Text.Json;
using NetTopologySuite.Features;
using NetTopologySuite.IO.Converters;

namespace PointPatterns.IO.Tests;

public sealed class GeoJsonTests : IDisposable
{
    private static readonly JsonSerializerOptions OtherReader = new() { Converters = { new GeoJsonConverterFactory() } };

    private readonly GisFolder _files = new();

    [Theory]
    [InlineData("interval(0, 1)", 50)]
    [InlineData("disk((0, 0), 1)", 5000)]
    [InlineData("disk((0, 0), 1)", 0)]
    [InlineData("POLYGON((0 0, 3 0, 1 1, 0 3, 0 0))", 50)]
    [InlineData("sphere((0, 0, 0), 1)", 50)]
    [InlineData("box((0, 0, 0, 0), (1, 1, 1, 1))", 50)]
    public void APatternReadsBackBitForBitInAnyCulture(string text, int count)
    {
        CultureInfo.CurrentCulture = new CultureInfo(string.Empty) { NumberFormat = { NumberDecimalSeparator = ",", NegativeSign = "−" } };
        Region window = Region.Parse(text);
        double[] marks = [double.NaN, -0.0, double.Epsilon, double.PositiveInfinity, double.NegativeInfinity, 0.1 + 0.2];
        string[] labels = [string.Empty, "12", "=1+1", "a \"b\"\n\\ é 🌲", new string('w', count == 50 ? 200_000 : 1)];
        PointPattern pattern = PointProcess.Binomial(count, window).Sample(window, new Seed(1))
            .WithMarks("höhe", Enumerable.Range(0, count).Select(i => marks[i % marks.Length]))
            .WithLabels("kind", Enumerable.Range(0, count).Select(i => labels[i % labels.Length]));
        PatternFile.Write(_files.PathOf("a.geojson"), pattern);
        PointPattern read = PatternFile.Read(_files.PathOf("a.geojson"), _files.Options);
        Assert.True(pattern.Equals(read));
        Assert.Equal(pattern.Marks("höhe").Select(BitConverter.DoubleToInt64Bits), read.Marks("höhe").Select(BitConverter.DoubleToInt64Bits));
        Assert.Empty(_files.Warnings);
    }

    [Fact]
    public void ReplicatesReadBackWithTheEmptyOnes()
    {
        PointPattern[] patterns = [.. Enumerable.Range(0, 30).Select(i => PointProcess.Poisson(1).Sample(Region.UnitSquare, new Seed(2).Child(i)))];
        PatternFile.WriteReplicates(_files.PathOf("a.json"), patterns);
        Assert.Contains(patterns, pattern => pattern.Count == 0);
        Assert.True(patterns.SequenceEqual(PatternFile.ReadReplicates(_files.PathOf("a.json"), Region.UnitSquare, 30)));
    }

    [Fact]
    public void TheSampleOfVersion1IsReadAndIsWhatIsWritten()
    {
        PointPattern pattern = PointPattern.Create(Region.Rectangle(0, 2, 0, 1), [new(0.25, 0.5), new(1.5, 1)])
            .WithMarks("height", [12.5, double.NaN]).WithLabels("kind", ["oak", "björk"]);
        Assert.True(pattern.Equals(PatternFile.Read(Sample())));
        PatternFile.Write(_files.PathOf("a.geojson"), pattern);
        Assert.Equal(File.ReadAllLines(Sample()), File.ReadAllLines(_files.PathOf("a.geojson")));
    }

    [Fact]
    public void AnotherProgramsPropertiesBecomeMarksAndLabels()
    {
        const string Text = """
            {"features": [
            {"type": "Feature", "properties": {"id": 7, "x": 1, "ok": true}, "geometry": {"type": "Point", "coordinates": [0.1, 0.2, 30]}},
            {"type": "Feature", "properties": {"id": "7b"}, "geometry": {"type": "MultiPoint", "coordinates": [[0.3, 0.4], [1, 1]]}}
            ], "type": "FeatureCollection"}
            """;
        PointPattern read = PatternFile.Read(_files.Save("a.geojson", Text), Region.UnitSquare, _files.Options);
        Assert.Equal<double>([0.2, 0.4, 1], read.Coordinates(1));
        Assert.Equal<string>(["7", "7b", "7b"], read.Labels("id").AsEnumerable());
        Assert.Equal<string>(["true", string.Empty, string.Empty], read.Labels("ok").AsEnumerable());
        Assert.Equal((1.0, 30.0), (read.Marks("x_")[0], read.Marks("z_")[0]));
        Assert.Contains("longitude", Assert.Single(_files.Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("""{"pointpatterns": {"version": 2}, "features": []}""", "format version \"2\"")]
    [InlineData("""{"features": [{"type": "Feature", "geometry": null}]}""", "feature 1: a pattern is made of Point")]
    [InlineData("""{"pointpatterns": {"version": 1.0}, "type": "Point", "coordinates": [null, 2]}""", "\"null\" is not a JSON number")]
    [InlineData("""{"type": "Point", "coordinates": [1e999, 2]}""", "not a finite number")]
    [InlineData("""{"features": [{"type": "Point", "coordinates": [1, 2]},""", "cut short")]
    [InlineData("""{"features": [{"geometry": {"type": "Point", "coordinates": [1, 2]}, "properties": {"a": "\ud800"}}]}""", "malformed")]
    [InlineData("""{"type": "Feature", "geometry": {"type": "Point", "coordinates": [1, 2]}, "properties": {"a": "\ud800"}}""", "malformed")]
    public void ABadFileIsRefusedWithItsCause(string text, string cause) => _files.AssertRefused("a.geojson", text, PatternFile.Read, cause);

    [Fact]
    public void SegmentsAreWrittenAsRowsAndAsLineStrings()
    {
        Segment[] segments = [new(new(0, 0.5), new(3, 4.5)), new(new(-1, 0), new(-1, 2))];
        SegmentFile.Write(_files.PathOf("a.csv"), segments);
        Assert.Equal("x0,y0,x1,y1\n0,0.5,3,4.5\n-1,0,-1,2\n", File.ReadAllText(_files.PathOf("a.csv")));
        SegmentFile.Write(_files.PathOf("a.geojson"), segments);
        FeatureCollection features = JsonSerializer.Deserialize<FeatureCollection>(File.ReadAllText(_files.PathOf("a.geojson")), OtherReader)!;
        Assert.Equal(["LINESTRING (0 0.5, 3 4.5)", "LINESTRING (-1 0, -1 2)"], features.Select(feature => feature.Geometry.AsText()));
    }

    [Fact]
    public void SegmentsOfMixedDimensionsLeaveTheOldFile()
    {
        string path = _files.Save("a.csv", "old");
        Assert.ThrowsAny<ArgumentException>(() => SegmentFile.Write(path, [new(new(0, 0), new(1, 1)), new(new(0, 0, 0), new(1, 1, 1))]));
        Assert.Equal("old", File.ReadAllText(path));
    }

    public void Dispose() => _files.Dispose();

    private static string Sample() => Path.Combine(AppContext.BaseDirectory, "Gis", "version1.geojson");
}
