using System.Text;

namespace PointPatterns.IO.Tests;

public sealed class GridFileTests : IDisposable
{
    private const string Header = "ncols 3\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 0.3\n";

    private readonly GisFolder _files = new();

    [Theory]
    [InlineData(Header + "1.5 2 3\n4 -9999 6\n", "utf-8")]
    [InlineData(Header + "NODATA_value -1\n\n 1.5\t2\r\n3 4\r\n-1.0 6", "utf-16")]
    [InlineData(Header + "nodata_value nan\n1,5 2 3 4 nan 6\n", "utf-16BE")]
    [InlineData(Header + "NODATA_value -3.4028234663852886e+38\n1.5 2 3\n4 -3.40282e+38 6\n", "utf-8")]
    [InlineData("NROWS 2\nNCOLS 3\nXLLCENTER 0,15\nYLLCENTER 0,15\nDX 0,3\nDY 0,3\n1.5 2 3\n4 -9999 6\n", "utf-8")]
    public void EverySpellingGivesTheSameRasterWithTheNorthRowFirst(string text, string encoding)
    {
        Field grid = GridFile.Read(_files.Save("a.asc", text, Encoding.GetEncoding(encoding)));
        Assert.Equal(1.5, grid.At(new Point(0, 0.6)));
        Assert.Equal(4, grid.At(new Point(0, 0)));
        Assert.Equal(6, grid.At(new Point(0.9, 0.29)));
        Assert.Equal(6.5 * 0.09, grid.Integrate(Region.Rectangle(0, 0.9, 0.3, 0.6)), 1e-9);
        Assert.Throws<SamplingException>(() => grid.At(new Point(0.45, 0.1)));
    }

    [Theory]
    [InlineData(Header + "1 2 3\n4 5\n", "ends after 5. Line 7 has 2")]
    [InlineData(Header + "1 2 3\n4 5 6\n7\n", "line 8: the header promises 2 rows of 3")]
    [InlineData(Header + "1 2 3\n4 five 6\n", "line 7: \"five\" is not a number")]
    [InlineData(Header + "1.5 2 3\n4 1,500 6\n", "mix decimal points and commas")]
    [InlineData(Header + "1 2 3\n4 1e999 6\n", "not finite")]
    [InlineData(Header + "xllcenter 0\n1 2 3\n4 5 6\n", "both xllcorner and xllcenter")]
    [InlineData(Header + "ncols 3\n", "twice")]
    [InlineData("ncols 0\n", "ncols must be a whole number above 0")]
    [InlineData("x,y\n1,2\n", "no keyword")]
    [InlineData("", "lacks ncols")]
    public void ABadGridIsRefusedWithItsCause(string text, string cause) => _files.AssertRefused("a.asc", text, GridFile.Read, cause);

    [Theory]
    [InlineData("GEOGCS[\"GCS_WGS_1984\",DATUM[\"D_WGS_1984\"]]", 1)]
    [InlineData("GEOGCRS[\"WGS 84\"]", 1)]
    [InlineData("Projection    GEOGRAPHIC\nUnits DD", 1)]
    [InlineData("PROJCS[\"UTM 33N\",GEOGCS[\"WGS 84\",AUTHORITY[\"EPSG\",\"4326\"]]]", 0)]
    public void OnlyAGeographicSystemGivesAWarning(string system, int warnings)
    {
        _files.Save("a.prj", system);
        GridFile.Read(_files.Save("a.asc", Header + "1 2 3 4 5 6"), _files.Options);
        Assert.Equal(warnings, _files.Warnings.Count);
    }

    public void Dispose() => _files.Dispose();
}
