using System.Globalization;

namespace PointPatterns.Tests;

public class ValueTests
{
    private static readonly Region Square = Region.UnitSquare;

    [Fact]
    public void NamedClusterProcessesAreTheirCompositions()
    {
        var parents = PointProcess.Poisson(25);
        AssertSame(PointProcess.Thomas(25, 8, 0.02), parents.Cluster(Offspring.Poisson(8), Kernel.Gaussian(0.02)));
        AssertSame(PointProcess.MaternCluster(25, 8, 0.02), parents.Cluster(Offspring.Poisson(8), Kernel.Uniform(0.02)));
    }

    [Fact]
    public void SuperpositionIsFlatAndOrdered()
    {
        var (a, b, c) = (PointProcess.Poisson(9), PointProcess.Thomas(5, 4, 0.1), PointProcess.Binomial(3, Square));
        var (front, back) = (a + b, b + c);
        AssertSame(front + c, a + back);
        AssertSame(front, a.Superpose(b));
        Assert.NotEqual(front + c, b + a + c);
    }

    [Fact]
    public void EqualDescriptionsGiveEqualValuesAndBits()
    {
        Assert.All(Examples().Zip(Examples()), pair => AssertSame(pair.First.Process, pair.Second.Process));
        Assert.All(Examples(), example => Assert.Single(Examples(), other => other.Process == example.Process));
    }

    [Fact]
    public void FixedPatternsAreComparedByContent()
    {
        static PointProcess At(double x) => PointProcess.Fixed(PointPattern.Create(Square, [new Point(x, 0.5)]));
        AssertSame(At(0.5), At(0.5));
        Assert.NotEqual(At(0.5), At(0.25));
    }

    [Fact]
    public void ProcessesPrintInTheNotationInEveryCulture()
    {
        var original = CultureInfo.CurrentCulture;
        var comma = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        comma.NumberFormat.NumberDecimalSeparator = ",";
        CultureInfo.CurrentCulture = comma;
        try
        {
            Assert.All(Examples(), example => Assert.Equal(example.Text, example.Process.ToString()));
        }
        finally
        {
            CultureInfo.CurrentCulture = original;
        }
    }

    private static (PointProcess Process, string Text)[] Examples()
    {
        var nine = PointProcess.Poisson(9);
        return
        [
            (nine, "poisson(9)"),
            (PointProcess.Thomas(25, 8, 0.02).Thin(0.8) + nine, "thomas(25, 8, 0.02).thin(0.8) + poisson(9)"),
            ((nine + nine).Thin(0.5), "(poisson(9) + poisson(9)).thin(0.5)"),
            (nine.Translate(new Point(0.1, 0)), "poisson(9).translate(0.1, 0)"),
            (nine.Within(Square), "poisson(9).within(rectangle(0, 1, 0, 1))"),
            (
                nine.Cluster(Offspring.NegativeBinomial(5, 2), Kernel.Cauchy(0.01)),
                "poisson(9).cluster(negativeBinomial(5, 2), cauchy(0.01))"),
            (nine.Cluster(Offspring.Exactly(2), Kernel.Uniform(0.5)), "poisson(9).cluster(exactly(2), uniform(0.5))"),
            (
                PointProcess.Binomial(20, Square).Displace(Kernel.Gaussian(0.1)),
                "binomial(20, rectangle(0, 1, 0, 1)).displace(gaussian(0.1))"),
            (
                nine.Mark("height", Sampler.Gamma(2, 3)).Label("kind", "oak"),
                """poisson(9).mark("height", gamma(2, 3)).label("kind", "oak")"""),
        ];
    }

    private static void AssertSame(PointProcess first, PointProcess second)
    {
        Assert.Equal(first, second);
        Assert.Equal(first.GetHashCode(), second.GetHashCode());
        Assert.True(first.Sample(Square, Draws.Seed) == second.Sample(Square, Draws.Seed));
    }
}
