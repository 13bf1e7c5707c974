namespace PointPatterns.Tests;

public class IntegrationTests
{
    [Theory]
    [MemberData(nameof(KnownIntensities.All), MemberType = typeof(KnownIntensities))]
    public void IntegralsAreGoodToSixDigits(string formula, string region, double integral) =>
        Assert.Equal(1, Field.Parse(formula).Integrate(Region.Parse(region)) / integral, 1e-6);

    [Fact]
    public void ASmallSpikeOnASlopeIsFound() =>
        Assert.Equal(50 + Math.PI * 1e-3, Field.Parse("100 * x + 10 * exp(-((x - 0.37)^2 + (y - 0.61)^2) / 1e-4)").Integrate(Region.UnitSquare), 5e-5);

    [Fact]
    public void IntegralsInManyDimensionsAreGoodToThreeDigits()
    {
        Region ball = Region.Ball(new Point(new double[20]), 1), cube = Region.Box(
            new Point(new double[6]), new Point(Enumerable.Repeat(1.0, 6)));
        Assert.Equal(1, Field.Parse("x^2 + x20^2").Integrate(ball) / (ball.Measure / 11), 2e-3);
        Assert.Equal(1, Field.Parse("x1 * x2 * x3 + x4 * x5 * x6").Integrate(cube) / 0.25, 1e-3);
    }

    [Fact]
    public void RastersAndFunctionsIntegrate()
    {
        double[,] cells =
        {
            { 1 },
            { 10 },
            { double.NaN },
        };
        Field raster = Field.Raster(Region.Rectangle(0, 3, 0, 1), cells);
        Assert.Equal(0.5 + 10, raster.Integrate(Region.Rectangle(0.5, 2, 0, 1)), 1e-12);
        Assert.Equal(0.5 + 15, (raster * Field.Parse("x")).Integrate(Region.Rectangle(0, 2, 0, 1)), 1e-9);
        Assert.Equal(0.25 + 7.5, raster.Integrate(Region.Parse("triangle((0, 0), (2, 0), (2, 1))")), 1e-5);
        Assert.Throws<SamplingException>(() => raster.Integrate(Region.Rectangle(0, 2.5, 0, 1)));
        Assert.Equal(Math.E - 1, Field.FromFunction(p => Math.Exp(p.Y), 3).Integrate(Region.UnitSquare), 1e-9);
    }

    [Theory]
    [InlineData("1 / x")]
    [InlineData("sqrt(x - 0.5)")]
    public void AnIntegralThatDoesNotExistIsAnError(string formula) =>
        Assert.Throws<SamplingException>(() => Field.Parse(formula).Integrate(Region.UnitSquare));
}
