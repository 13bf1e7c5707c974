namespace PointPatterns.Tests;

public class LogGaussianCoxTests
{
    private static readonly PointProcess Patches = PointProcess.LogGaussianCox(4, 0.5, 0.1);

    [Fact]
    public void TheoryHasTheReferenceValues()
    {
        Assert.Equal(70.105412, Theory.MeanCount(Patches, Region.UnitSquare)!.Value, 1e-5);
        Assert.Equal(197.3145, Theory.CountVariance(Patches, Region.UnitSquare)!.Value, 2e-3);
    }

    [Theory]
    [InlineData("interval(-7, -6)", 6000)]
    [InlineData("rectangle(100, 101.5, -3, -2.7)", 1500)]
    public void CountsHaveTheMeanAndVarianceOfTheory(string region, int replicates)
    {
        Region window = Region.Parse(region);
        double mean = Theory.MeanCount(Patches, window)!.Value, variance = Theory.CountVariance(Patches, window)!.Value;
        double[] counts = Patches.Counts(window, Draws.Seed, replicates);
        Chance.Explains(PValue.OfMoments(counts, mean, variance, 4 * variance * variance));
        Chance.CannotExplain(PValue.OfPoissonCounts(counts, mean));
    }

    [Fact]
    public void TheFieldHasItsCorrelationAlongEveryAxis()
    {
        var grid = new GaussianGrid([3, 2, 4], 1);
        var stream = new RandomStream(Draws.Seed);
        double[][] fields = [.. Enumerable.Range(0, 1500).Select(_ => grid.Draw(ref stream, RunContext.Default))];
        foreach ((int cell, double distance) in new[] { (1, 1.0), (3, 1), (18, 3), (23, Math.Sqrt(14)) })
        {
            double spread = Math.Sqrt(2 - 2 * Math.Exp(-distance));
            Chance.Explains(
                PValue.OfUniform(fields.Select(field => MathNet.Numerics.Distributions.Normal.CDF(0, spread, field[cell] - field[0]))));
        }
    }

    [Fact]
    public void AGridThatIsTooLargeIsRefused() => Refusal.OfSampling(PointProcess.LogGaussianCox(4, 0.5, 1e-5), "cells");
}
