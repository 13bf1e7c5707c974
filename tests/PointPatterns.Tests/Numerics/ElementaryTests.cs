using System.Runtime.Intrinsics;

namespace PointPatterns.Tests;

public class ElementaryTests
{
    private const double MaxUlps = 3;

    private static readonly double[] Uniforms = Sampler.Uniform(0, 1).Draw(Draws.Seed, 40_000);

    [Fact]
    public void LogIsWithinAFewUlpsOverAllDoubles()
    {
        AssertClose(Math.Log, Elementary.Log, u => u);
        AssertClose(Math.Log, Elementary.Log, u => 1 + Math.Pow(2 * u - 1, 9) / 2);
        AssertClose(Math.Log, Elementary.Log, u => Math.Pow(2, 2097 * u - 1074));
    }

    [Fact]
    public void ExpIsWithinAFewUlpsFromUnderflowToOverflow()
    {
        AssertClose(Math.Exp, Elementary.Exp, u => 4 * u - 2);
        AssertClose(Math.Exp, Elementary.Exp, u => 1455.7 * u - 746);
    }

    // SinPi and CosPi reduce their argument exactly, so they are accurate near the zeros too.
    [Theory]
    [InlineData(0, 1)]
    [InlineData(-1e6, 1e6)]
    [InlineData(0.499999, 0.500001)]
    public void SineAndCosineAreWithinAFewUlps(double low, double high)
    {
        AssertClose(turns => double.SinPi(2 * turns), turns => Elementary.SinCosOfTurns(turns).Sin, u => low + (high - low) * u);
        AssertClose(turns => double.CosPi(2 * turns), turns => Elementary.SinCosOfTurns(turns).Cos, u => low + (high - low) * u);
    }

    [Fact]
    public void SpecialValuesAreThoseOfMath()
    {
        double[] special = [0, -0.0, -1e300, double.PositiveInfinity, double.NegativeInfinity, double.NaN];
        Assert.All([1, .. special], x => Assert.Equal(Math.Log(x), Elementary.Log(x)));
        Assert.All([710, 1e300, .. special], x => Assert.Equal(Math.Exp(x), Elementary.Exp(x)));
    }

    [Fact]
    public void ScalarAndVectorFormsGiveTheSameBits() => Assert.All(Uniforms[..800].Chunk(8), lanes =>
    {
        Assert.Equal(Vector512.Create(lanes.Select(Elementary.Log).ToArray()), Elementary.LogOfNormal(Vector512.Create(lanes)));
        Assert.Equal(Vector512.Create(lanes.Select(Elementary.Exp).ToArray()), Elementary.Exp(Vector512.Create(lanes)));
    });

    private static void AssertClose(
        Func<double, double> reference, Func<Vector512<double>, Vector512<double>> ours, Func<double, double> spread)
    {
        foreach (double[] lanes in Uniforms.Select(spread).Chunk(8))
        {
            var results = ours(Vector512.Create(lanes));
            for (int lane = 0; lane < 8; lane++)
            {
                double expected = reference(lanes[lane]);
                double ulps = Math.Abs(results[lane] - expected) / (Math.BitIncrement(Math.Abs(expected)) - Math.Abs(expected));
                if (!(ulps <= MaxUlps))
                {
                    Assert.Fail($"At {lanes[lane]} the result {results[lane]} is {ulps} ulps from {expected}.");
                }
            }
        }
    }
}
