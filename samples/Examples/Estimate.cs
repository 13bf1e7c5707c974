using MathNet.Numerics.Statistics;

namespace PointPatterns.Examples;

/// <summary>A Monte Carlo estimate beside the value that mathematics gives.</summary>
internal sealed record Estimate(string Name, double Value, double StandardError, double Known)
{
    /// <summary>A mean of many draws is close to normal, so a right one is over six standard errors off twice in a billion runs.</summary>
    public bool Agrees => Math.Abs(Value - Known) <= 6 * StandardError;

    public static Estimate Mean(string name, IEnumerable<double> draws, double known)
    {
        var statistics = new RunningStatistics(draws);
        return new Estimate(name, statistics.Mean, statistics.StandardDeviation / Math.Sqrt(statistics.Count), known);
    }

    public static Estimate Probability(string name, IEnumerable<bool> events, double known) =>
        Mean(name, events.Select(happened => happened ? 1.0 : 0.0), known);
}
