namespace PointPatterns.Tests;

public class SeedTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(42)]
    [InlineData(-1)]
    [InlineData(long.MinValue)]
    [InlineData(long.MaxValue)]
    public void TextReadsBackToTheSameSeed(long value)
    {
        var seed = new Seed(value);
        Assert.Equal(seed, Seed.Parse(FormattableString.Invariant($"{value}")));
        Assert.All([seed, seed.Child(3), seed.Child(value).Child(0)], each => Assert.Equal(each, Seed.Parse(each.ToString())));
    }

    [Theory]
    [InlineData("")]
    [InlineData("forty-two")]
    [InlineData("1.5")]
    public void OtherTextIsAFormatError(string text) => Assert.Throws<FormatException>(() => Seed.Parse(text));

    [Fact]
    public void SeedsAndTheirDescendantsAllDiffer()
    {
        static IEnumerable<Seed> Children(Seed seed) => Enumerable.Range(0, 20).Select(index => seed.Child(index));
        Seed[] roots = [.. Enumerable.Range(0, 20).Select(value => new Seed(value))];
        Assert.Distinct(roots.Concat(roots.SelectMany(Children)).Concat(roots.SelectMany(Children).SelectMany(Children)));
    }

    [Fact]
    public void EntropyGivesANewSeedEachTime() => Assert.NotEqual(Seed.FromEntropy(), Seed.FromEntropy());

    [Fact]
    public void EachGeneratorStartsAfresh() => Assert.Equal(Draws.Seed.ToRandom().NextInt64(), Draws.Seed.ToRandom().NextInt64());

    [Fact]
    public void NeighboringSeedsAreUnrelated()
    {
        double[] first = [.. Enumerable.Range(0, 20_000).Select(value => new Seed(value).ToRandom().NextDouble())];
        Chance.Explains(PValue.OfUniform(first));
        Chance.Explains(PValue.OfIndependence(first.Chunk(2).Select(pair => (pair[0], pair[1]))));
    }

    [Fact]
    public void EveryMethodOfTheGeneratorIsUniformAndFollowsTheSeed()
    {
        Func<Random, double>[] methods =
        [
            random => random.NextDouble(),
            random => random.NextSingle(),
            random => random.Next() / (double)int.MaxValue,
            random => random.Next(1_500_000_000) / 1.5e9,
            random => random.Next(-2_000_000_000, 2_000_000_000) / 4e9 + 0.5,
            random => random.NextInt64() / (double)long.MaxValue,
            random => random.NextInt64(6_000_000_000_000_000_000) / 6e18,
            random => random.NextInt64(-6_000_000_000_000_000_000, 6_000_000_000_000_000_000) / 12e18 + 0.5,
        ];
        Assert.All(methods, method =>
        {
            var random = Draws.Seed.ToRandom();
            double[] values = [.. Enumerable.Range(0, 20_000).Select(_ => method(random))];
            Assert.Equal(values[0], method(Draws.Seed.ToRandom()));
            Chance.Explains(PValue.OfUniform(values));
        });
    }
}
