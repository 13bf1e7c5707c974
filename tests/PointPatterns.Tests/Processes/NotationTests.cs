using System.Globalization;
using FsCheck;
using FsCheck.Fluent;

namespace PointPatterns.Tests;

public class NotationTests
{
    private static readonly string[] Examples =
    [
        "thomas(25, 8, 0.02).thin(0.8) + poisson(50)",
        "poisson(100 * exp(-(x^2 + y^2) / 0.25)).thin(1 - x / 2).translate(0.1, 0)",
        "poisson(10).cluster(negativeBinomial(5, 2), cauchy(0.01)).within(disk((0.5, 0.5), 0.4))",
        "(binomial(20, rectangle(0, 1, 0, 1), x).displace(gaussian(0.1)) + onLines(poisson(5), 4)).thin(if(x < 0.5, 1, 0))",
        "poisson(9).mark(\"height\", gamma(2, 3)).label(\"kind\", \"a \\\"tall\\\" oak\")",
    ];

    [ReplayedProperty(MaxTest = 120)]
    public Property TextReadsBackToTheSameProcessInEveryCulture() => Prop.ForAll(
        Arbitraries.ScenariosWithoutPlaceholders().ToArbitrary(),
        Gen.Elements("en-US", "de-DE", "tr-TR").ToArbitrary(),
        (scenario, culture) =>
        {
            CultureInfo before = CultureInfo.CurrentCulture;
            CultureInfo.CurrentCulture = new CultureInfo(culture);
            try
            {
                PointProcess read = PointProcess.Parse(scenario.Process.ToString());
                Assert.Equal(scenario.Process, read);
                Assert.Equal(scenario.Sample(), read.Sample(Region.Parse(scenario.Window.ToString()), scenario.Seed));
                Assert.Equal(PointProcess.Poisson(Field.Parse("sin(pi * x)")), PointProcess.Parse("POISSON(INTENSITY: SIN(PI * X))"));
            }
            finally
            {
                CultureInfo.CurrentCulture = before;
            }
        });

    [Fact]
    public void TheExamplesPrintAsTheyAreWritten() => Assert.All(Examples, text => Assert.Equal(text, PointProcess.Parse(text).ToString()));

    [Fact]
    public void PastedTextIsAccepted() => Assert.Equal(
        PointProcess.Thomas(25, 8, 0.02).Translate(new Point(-1, 0)),
        PointProcess.Parse("Thomas(sigma: 0.02, parentIntensity: 25,\r\n  meanOffspring: 8)\n  .translate(−1, 0)"));

    [Theory]
    [InlineData("tomas(1, 2, 3)", "position 1", "'thomas'")]
    [InlineData("poisson(5).thinn(0.5)", "position 12", "'thin'")]
    [InlineData("poisson(5).displace(gausian(1))", "position 21", "'gaussian'")]
    [InlineData("poisson(5).thin(1.5)", "position 12", "1.5")]
    [InlineData("poisson(-5)", "position 1", "-5")]
    [InlineData("thomas(1, 2)", "position 1", "sigma")]
    [InlineData("binomial(2.5, unitSquare)", "position 10", "whole number")]
    [InlineData("poisson(1) * 2", "position", "a process")]
    [InlineData("fixed(<3 points>)", "position", "placeholder")]
    public void ErrorsSayWhereAndWhat(string text, string position, string mention)
    {
        string message = Assert.Throws<FormatException>(() => PointProcess.Parse(text)).Message;
        Assert.Contains(position, message, StringComparison.Ordinal);
        Assert.Contains(mention, message, StringComparison.Ordinal);
    }

    [Fact]
    public void LongChainsAreReadAndDeepNestingIsRefused()
    {
        string chain = "poisson(1)" + string.Concat(Enumerable.Repeat(".thin(0.5) + poisson(2)", 20_000));
        Assert.Equal(chain, PointProcess.Parse(chain).ToString());
        Assert.Throws<FormatException>(() => PointProcess.Parse(new string('(', 100_000) + "poisson(1)" + new string(')', 100_000)));
    }

    [Fact]
    public void ArbitraryTextGivesAValueOrAFormatException()
    {
        string[] pieces = ["(", ")", ",", ".", "+", "-", "^", "/0", "1e308", "1e-320", "0", "x", "x999", "\"", ":", "<", "POLYGON((", "poisson", ".thin(", "\0", "٣"];
        Random random = Draws.Seed.ToRandom();
        int read = 0, refused = 0;
        for (int i = 0; i < 10_000; i++)
        {
            string text = Examples[random.Next(Examples.Length)];
            for (int edits = random.Next(1, 4); edits > 0; edits--)
            {
                int at = random.Next(text.Length);
                text = text[..at] + pieces[random.Next(pieces.Length)] + text[Math.Min(text.Length, at + random.Next(4))..];
            }

            Exception? error = Record.Exception(() => PointProcess.Parse(text));
            Assert.True(error is null or FormatException, $"{text}: {error}");
            (read, refused) = error is null ? (read + 1, refused) : (read, refused + 1);
        }

        Assert.True(read > 0 && refused > 0);
    }
}
