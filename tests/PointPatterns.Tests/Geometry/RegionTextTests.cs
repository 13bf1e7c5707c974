using System.Globalization;

namespace PointPatterns.Tests;

public class RegionTextTests
{
    private static readonly string[] Texts =
    [
        "rectangle(2, 3, -5, 5)", "box((0, 0, 0), (1, 2, 3))", "sphere((0, 0, 0), radius: 1)", "triangle((1, 1), (2, 1), (2, 2))",
        "disk((0.5, 0.5), 0.6).intersect(unitSquare)", "POLYGON((0 0, 4 0, 4 4, 0 4, 0 0), (1 1, 1 2, 2 2, 1 1))",
        "MULTILINESTRING((0 0, 1 1), (2 2, 3 5))", "GEOMETRYCOLLECTION(POLYGON((0 0, 1 0, 0 1, 0 0)))", "polygon((0, 0), (1, 0), (0, 1))",
    ];

    [ReplayedProperty]
    public void ARegionReadsBackFromItsText(Seed seed)
    {
        Random random = seed.ToRandom();
        double size = Math.Pow(10, random.Next(-9, 22));
        Point At(params double[] place) => new(place.Select(value => size * (value - 3 + random.NextDouble() / 10)));
        Region notched = Region.Polygon([At(0, 0), At(6, 0), At(6, 6), At(3, 2), At(0, 6)]);
        Region[] regions =
        [
            Region.Box(At(0), At(1)), Region.Box(At(0, 0), At(1, 1)), Region.Box(At(0, 0, 0, 0), At(1, 1, 1, 1)),
            Region.Ball(At(0), size), Region.Disk(At(0, 0), size), Region.Ball(At(0, 0, 0), size),
            Region.Circle(At(0, 0), size), Region.Sphere(At(0, 0, 0), size),
            Region.Triangle(At(0, 0), At(0, 1), At(1, 0)), Region.Triangle(At(0, 0, 0), At(0, 1, 0), At(1, 0, 1)), notched,
            Region.Network([new(At(0, 0), At(1, 1)), new(At(4, 4), At(2, 5))]),
            notched.Intersect(Region.Box(At(-1, 4), At(7, 7))), notched.Intersect(Region.Disk(At(3, 3), 2 * size)),
            Region.Disk(At(0, 0), size).Intersect(Region.Disk(At(1, 0), size)).Intersect(Region.Box(At(-2, 0), At(2, 2))),
        ];
        Assert.All(regions, region => Assert.Equal(region, Region.Parse(region.ToString())));
    }

    [Theory]
    [InlineData("en-US")]
    [InlineData("de-DE")]
    [InlineData("tr-TR")]
    public void CaseNamesAndCultureMakeNoDifference(string culture)
    {
        CultureInfo before = CultureInfo.CurrentCulture;
        try
        {
            CultureInfo.CurrentCulture = new CultureInfo(culture);
            Assert.Equal(Region.Disk(new Point(-0.5, 0.25), Math.PI), Region.Parse("DISK(RADIUS: pi,\n center: (\u22120.5, 1/4))"));
            Assert.Equal(Region.Network([new(new Point(0, -1.5), new Point(1, 2))]), Region.Parse("linestring (0 \u22121.5,\r\n1 2)"));
            Assert.Equal(Region.Network([new(new Point(0, 0, 0), new Point(1, 2, 3))]), Region.Parse("network(segment((0,0,0), (1,2,3)))"));
            Assert.Equal(15.5, Region.Parse(Texts[5]).Measure, 12);
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Theory]
    [InlineData("rectangel(0, 1, 0, 1)", "Did you mean 'rectangle'?")]
    [InlineData("disk((0, 0), raduis: 1)", "Did you mean 'radius'?")]
    [InlineData("unitSquare.intersct(unitSquare)", "position 12: expected the method intersect")]
    [InlineData("disk((0, 0))", "expected a value for 'radius'")]
    [InlineData("disk((0, 0), 1, 2)", "position 17: expected no more arguments")]
    [InlineData("disk((0, 0), center: (1, 1))", "only once")]
    [InlineData("disk(radius: 1, (0, 0))", "out of order")]
    [InlineData("disk((0, 0), -1)", "radius must be")]
    [InlineData("interval(0, x)", "position 13: expected a number")]
    [InlineData("POLYGON((0 0, 2 2, 2 0, 0 2, 0 0))", "(1, 1)")]
    [InlineData("POLYGON((0 0, 1 0, 1 x, 0 1, 0 0))", "expected valid WKT")]
    [InlineData("POLYGON((0 0, 1 0, 1 1, 0 1))", "closed")]
    [InlineData("POLYGON EMPTY", "empty")]
    [InlineData("POINT(1 2)", "polygons or line strings")]
    public void BadTextIsAFormatErrorThatNamesTheCause(string text, string message) =>
        Assert.Contains(message, Assert.Throws<FormatException>(() => Region.Parse(text)).Message, StringComparison.Ordinal);

    [Fact]
    public void AnyTextGivesARegionOrAFormatError()
    {
        string[] pieces = [.. "(),.:-+*^<\"\\ 019e\0\ud800".Select(piece => $"{piece}"), string.Empty, "e308", "e-320", "NaN", " Z", "EMPTY"];
        Random random = Draws.Seed.ToRandom();
        int read = 0;
        for (int i = 0; i < 4000; i++)
        {
            string text = Texts[i % Texts.Length];
            for (int edits = random.Next(1, 3); edits > 0; edits--)
            {
                int at = random.Next(text.Length);
                text = text[..at] + pieces[random.Next(pieces.Length)] + text[(at + random.Next(2))..];
            }

            Exception? error = Record.Exception(() => Region.Parse(text));
            Assert.True(error is null or FormatException, $"{text}: {error}");
            read += error is null ? 1 : 0;
        }

        Assert.InRange(read, 100, 3000);
    }

    [Fact]
    public void ABadArgumentInTextIsNamedOnce() => Assert.DoesNotContain(
        "(Parameter", Assert.Throws<FormatException>(() => Region.Parse("disk((0, 0), -1)")).Message, StringComparison.Ordinal);
}
