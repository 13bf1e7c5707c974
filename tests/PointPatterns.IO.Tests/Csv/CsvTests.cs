using System.Globalization;
using System.Text;

namespace PointPatterns.IO.Tests;

public sealed class CsvTests : IDisposable
{
    private static readonly Region Square = Region.UnitSquare;
    private static readonly PointPattern Two = PointPattern.Create(Square, [new Point(0.5, 0.25), new Point(0.125, 1)]);
    private readonly string folder = Directory.CreateTempSubdirectory().FullName;

    private string Csv => Path.Join(folder, "points.csv");

    public void Dispose() => Directory.Delete(folder, recursive: true);

    [Theory]
    [InlineData("x,y\n0.5,0.25\n0.125,1")]
    [InlineData("Y ; X;;\r\n0,25;0,5;;\r\n;;;\r\n\r\n1;0,125;;\r\n")]
    [InlineData("sep=;\nx;y\n0.5;0.25\n0.125;1\n")]
    [InlineData("Positions x and y of 5\" stems\n\nEasting (m)\tNorthing (m)\n0.5\t0.25\n0.125\t1\n")]
    [InlineData("  0.5 \t 0.25\n  0.125   1\n")]
    [InlineData("0,5 0,25\r0,125 1\r")]
    [InlineData("Plot 7\n0.5, 0.25\n0.125, 1\n")]
    [InlineData("# x y\n5e-1 2.5e-1\n1.25e-1 1e0\n")]
    [InlineData("\"\",\"x\",\"y\"\n\"1\",0.5,0.25\n\"2\",0.125,1\n")]
    [InlineData("\"\",\"V1\",\"V2\"\n\"1\",0.5,0.25\n\"2\",0.125,1\n")]
    [InlineData("\"x\" \"y\"\n\"1\" 0.5 0.25\n\"2\" 0.125 1\n")]
    [InlineData(",0,1\n0,0.5,0.25\n1,0.125,1\n")]
    [InlineData("LAT,Lon\n\"0,25\",\"0,5\"\n1,\"0,125\"\n")]
    public void FilesAsPeopleSaveThemReadLikeCleanOnes(string text) => Assert.Equal(Two, Read(text));

    [Theory]
    [InlineData("x,y\n0.5,0.25\n0.12", "line 3: expected 2 cells")]
    [InlineData("x,y\n0.5,0.25\n0.12,", "line 3: y must be")]
    [InlineData("x,y,kind\n0.5,0.25,\"a\nb\"\n0.1,0.2,\"oa", "line 4: a quote")]
    [InlineData("x,y\n0,5,0,25\n", "line 2: expected 2 cells")]
    [InlineData("x,y\n\nNA,0.5\n", "line 3: x must be")]
    [InlineData("0.5,oops\n0.5,0.5\n", "line 1: column2 must be")]
    [InlineData("x\ty\n1,234\t2,345\n", "line 2: 1,234 may have")]
    [InlineData("1,0.5,0.5\n2,0.5,0.5\n", "line 1: can't tell")]
    [InlineData("x,X,y\n0,0,0\n", "line 1: any of x, X")]
    [InlineData("x,y,z\n0,0,0\n", "the window has dimension 2")]
    [InlineData("x,y\n0,0\n2,0\n3,0\n", "2 points are outside the window; the first is (2, 0) in line 3")]
    [InlineData("replicate,x,y\n0,0,0\n1,0,0\n", "line 3: the file has replicates")]
    [InlineData("", "empty")]
    public void BadFilesNameTheLineAndTheCause(string text, string expected) =>
        Assert.Contains(expected, Assert.Throws<FormatException>(() => Read(text)).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData(65001, true)]
    [InlineData(1200, true)]
    [InlineData(1200, false)]
    [InlineData(1201, true)]
    [InlineData(1252, false)]
    public void EncodingsAreDetected(int codePage, bool mark)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        File.WriteAllBytes(Csv, [.. mark ? encoding.GetPreamble() : [], .. encoding.GetBytes("x,y,art\n0,0,Föhre\n")]);
        Assert.Equal("Föhre", PatternFile.Read(Csv).Labels("art").Single());
    }

    [Fact]
    public void TheTextIsPlainInAnyCulture()
    {
        CultureInfo.CurrentCulture = new CultureInfo(string.Empty) { NumberFormat = { NumberDecimalSeparator = ",", NegativeSign = "~" } };
        PatternFile.Write(Csv, Two.WithMarks("h", [double.NaN, -1.5]).WithLabels("k", ["=1", "7"]));
        Assert.Equal("x,y,h,k\n0.5,0.25,NaN,'=1\n0.125,1,-1.5,\"7\"\n"u8.ToArray(), File.ReadAllBytes(Csv));
    }

    [Fact]
    public void AwkwardLabelsAndNamesReadBackTheSame()
    {
        string[] texts =
            [string.Empty, "007", "1,5", "NaN", "NA", "=A1", "+1", "-1", "@a", "'", "'=a", "''-", "'a", " a ", "\t=", "a\r\n\nb", "\"", "é;x;y", "lon", "# a"];
        foreach (string text in texts)
        {
            PointPattern pattern = Two.WithLabels(text.Length > 0 ? text : "k", [text, text])
                .WithMarks("-m", [double.NaN, double.NegativeInfinity]);
            PatternFile.Write(Csv, pattern);
            Assert.True(pattern.Equals(PatternFile.Read(Csv, Square)), text);
            PatternFile.Write(Csv, pattern.Filter(_ => false));
            Assert.True(pattern.Filter(_ => false).Equals(PatternFile.Read(Csv, Square)), text);
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(5)]
    public void CoordinatesReadBackBitForBit(int dimension)
    {
        Region box = Region.Box(Point.Of(new double[dimension]), Point.Of([.. Enumerable.Repeat(1.0, dimension)]));
        PointPattern pattern = PointProcess.Poisson(3000).Sample(box, new Seed(1));
        PatternFile.Write(Csv, pattern);
        Assert.True(pattern.Equals(PatternFile.Read(Csv, box)));
        Assert.Equal(dimension, PatternFile.Read(Csv).Window.Dimension);
    }

    [Fact]
    public void AColumnWithLateTextIsALabelThroughout() =>
        Assert.Equal<string>(["01", "a"], Read("x,y,k\n0,0,01\n0,0,a\n").Labels("k"));

    [Fact]
    public void OptionsNameColumnsAndDropPoints()
    {
        List<string> warnings = [];
        File.WriteAllText(Csv, "id,lat,b\n1,0.25,0.5\n2,1,0.125\n3,9,9");
        PointPattern read = PatternFile.Read(Csv, Square, new ReadOptions { Coordinates = ["3", "LAT"], DropOutside = true, Warn = warnings.Add });
        Assert.Equal(Two.WithMarks("id", [1, 2]), read);
        Assert.Collection(warnings, Has("distorted"), Has("cut off"), Has("1 point is outside"));
        static Action<string> Has(string part) => warning => Assert.Contains(part, warning, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("sphere((0, 0, 0), 1)")]
    [InlineData("LINESTRING(0 0, 1 0.7, 2 0.1)")]
    public void RoundedPointsSnapOntoTheirWindow(string region)
    {
        Region window = Region.Parse(region);
        PointPattern exact = PointProcess.Binomial(2000, window).Sample(window, new Seed(2));
        var axes = Enumerable.Range(0, window.Dimension).ToList();
        File.WriteAllLines(Csv, exact.Select(point => string.Join(',', axes.Select(axis => point[axis].ToString("F6", CultureInfo.InvariantCulture)))));
        Assert.All(exact.Zip(PatternFile.Read(Csv, window)), pair => Assert.True(window.Contains(pair.Second)
            && pair.First.DistanceTo(pair.Second) < 1e-6));
    }

    [Theory]
    [InlineData("0,0,0\n2,0,0\n0,1,1\n", "2 0 1")]
    [InlineData("1,0,0\n3,0,0\n", "1 0 1")]
    [InlineData("1,0,0\n", "0 1 0")]
    [InlineData("", "0 0 0")]
    public void ReplicatesAreNumberedFromZeroOrOne(string rows, string counts)
    {
        File.WriteAllText(Csv, "replicate,x,y\n" + rows);
        Assert.Equal(counts, string.Join(' ', PatternFile.ReadReplicates(Csv, Square, 3).Select(pattern => pattern.Count)));
    }

    [Fact]
    public void ALargeFileWithALateColumnReadsBack()
    {
        PointPattern plain = PointProcess.Binomial(400, Square)
            .Sample(Square, new Seed(3)).WithLabels("k", Enumerable.Repeat("a\nb", 400));
        PatternFile.WriteReplicates(Csv, Enumerable.Repeat(plain, 1050).Append(Two.WithMarks("h", [1, 2])));
        PointPattern[] read = [.. PatternFile.ReadReplicates(Csv, Square, 1051)];
        PointPattern padded = plain.WithMarks("h", Enumerable.Repeat(double.NaN, 400));
        Assert.Equal(1050, read.Count(padded.Equals));
        Assert.True(Two.WithMarks("h", [1, 2]).WithLabels("k", [string.Empty, string.Empty]).Equals(read[^1]));
    }

    [Fact]
    public void AFailedWriteLeavesTheOldFile()
    {
        File.WriteAllText(Csv, "old");
        Assert.Throws<OperationCanceledException>(() =>
            PatternFile.WriteReplicates(Csv, Enumerable.Range(0, 3)
                .Select(i => i < 2 ? Two : throw new OperationCanceledException())));
        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(folder))));
    }

    private PointPattern Read(string text)
    {
        File.WriteAllText(Csv, text);
        return PatternFile.Read(Csv, Square);
    }
}
