using FsCheck;
using FsCheck.Fluent;

namespace PointPatterns.Testing.Tests;

public class ShrinkerTests
{
    [Fact]
    public void AFailureShrinksToASmallCompositionAndPrintsItWithItsSeed()
    {
        List<Scenario> failures = [];
        string report = Failure.Of(Prop.ForAll(Arbitraries.Scenarios(), scenario =>
        {
            bool fails = $"{scenario.Process}".Contains("negativeBinomial", StringComparison.Ordinal);
            failures.AddRange(fails ? [scenario] : []);
            return !fails;
        }));

        Assert.True(failures[0].Process.Traits.Size > 2, $"{failures[0]}");
        Assert.Matches(@"^poisson\([^()]+\)\.cluster\(negativeBinomial\([^()]+\), gaussian\([^()]+\)\)$", $"{failures[^1].Process}");
        Assert.Contains($"{failures[^1].Process} in {failures[^1].Window} with seed {failures[0].Seed}", report, StringComparison.Ordinal);
    }

    [Fact]
    public void WhatAlwaysFailsShrinksToThePlainestValue()
    {
        AssertEndsAt(Arbitraries.Processes(), process => Assert.Equal(PointProcess.Poisson(10), process));
        AssertEndsAt(Arbitraries.Regions(), region => Assert.Equal(Region.UnitSquare, region));
        AssertEndsAt(Arbitraries.Fields(), field => Assert.Equal(Field.Constant(0.5), field));
        AssertEndsAt(Arbitraries.Patterns(), pattern => Assert.Equal((0, 0), (pattern.Count, pattern.MarkNames.Length)));
        Assert.Empty(Arbitraries.Seeds().Shrinker(new Seed(99)));
    }

    [Fact]
    public void APatternShrinksToThePointsThatMatter()
    {
        var pattern = PointProcess.Binomial(37, Region.UnitSquare).Sample(Region.UnitSquare, new Seed(1));

        Assert.Equal([pattern[5], pattern[36]], Smallest(Arbitraries.Patterns(), pattern, p => p.Contains(pattern[5]) && p.Contains(pattern[36])));
    }

    [Fact]
    public void NoCandidateIsARefusal()
    {
        var bounded = PointProcess.Thomas(5, 3, 0.1).Within(Region.UnitSquare).Displace(Kernel.Cauchy(0.1));
        var candidates = Arbitraries.Processes().Shrinker(bounded).ToArray();

        Assert.Contains(PointProcess.Thomas(5, 3, 0.1).Within(Region.UnitSquare), candidates);
        Assert.DoesNotContain(PointProcess.Thomas(5, 3, 0.1).Displace(Kernel.Cauchy(0.1)), candidates);
    }

    [Fact]
    public void ChainsOfCautiousStepsEndToo()
    {
        var scenarios = Arbitraries.Scenarios();
        Assert.All(GeneratorTests.Draw(scenarios.Generator, 8), scenario =>
        {
            int steps = 0;
            for (Scenario? next = scenario; next is not null; next = scenarios.Shrinker(next).Take(3).LastOrDefault())
            {
                Assert.InRange(steps++, 0, 100);
            }
        });
    }

    private static void AssertEndsAt<T>(Arbitrary<T> arbitrary, Action<T> check)
        where T : class => Assert.All(GeneratorTests.Draw(arbitrary.Generator, 20), value => check(Smallest(arbitrary, value, _ => true)));

    private static T Smallest<T>(Arbitrary<T> arbitrary, T value, Func<T, bool> fails)
        where T : class => arbitrary.Shrinker(value).FirstOrDefault(fails) is { } smaller ? Smallest(arbitrary, smaller, fails) : value;
}
