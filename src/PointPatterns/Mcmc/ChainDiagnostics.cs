using System.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.IntegralTransforms;
using MathNet.Numerics.Statistics;

namespace PointPatterns;

/// <summary>Diagnostics after Vehtari, Gelman, Simpson, Carpenter and Bürkner (2021).</summary>
internal static class ChainDiagnostics
{
    /// <summary>n/τ, where τ sums the autocorrelations by Geyer's initial monotone sequence. At most n log₁₀ n.</summary>
    public static double EffectiveSize(double[] trace)
    {
        double mean = ArrayStatistics.Mean(trace), range = trace.Max() - trace.Min();
        if (range == 0)
        {
            return double.NaN;
        }

        // Padding to twice the length keeps the circular autocovariance from wrapping around.
        var sums = new Complex[checked((int)BitOperations.RoundUpToPowerOf2(2 * (ulong)trace.Length))];
        for (int i = 0; i < trace.Length; i++)
        {
            sums[i] = (trace[i] - mean) / range;
        }

        Fourier.Forward(sums);
        foreach (ref Complex value in sums.AsSpan())
        {
            value *= Complex.Conjugate(value);
        }

        Fourier.Inverse(sums);

        double time = -1, pair = double.PositiveInfinity;
        for (int lag = 0; lag + 1 < trace.Length && pair > 0; lag += 2)
        {
            pair = Math.Clamp((sums[lag].Real + sums[lag + 1].Real) / sums[0].Real, 0, pair);
            time += 2 * pair;
        }

        return trace.Length / Math.Max(time, 1 / Math.Log10(trace.Length));
    }

    /// <summary>The larger of the rank-normalized split R-hats of the values and of their distances from the median.</summary>
    public static double RHat(double[][] traces)
    {
        int half = traces[0].Length / 2;
        double[] values = [.. traces.SelectMany(trace => trace[..half].Concat(trace[^half..]))];
        double median = traces.SelectMany(trace => trace).Median();
        return double.MaxNumber(OfRanks(values, half), OfRanks([.. values.Select(value => Math.Abs(value - median))], half));
    }

    private static double OfRanks(double[] values, int length)
    {
        double[][] scores = [.. values.Ranks(RankDefinition.Average)
            .Select(rank => Normal.InvCDF(0, 1, (rank - 0.375) / (values.Length + 0.25))).Chunk(length)];
        double within = scores.Average(part => part.Variance()), between = scores.Select(part => part.Mean()).Variance();
        return Math.Sqrt((length - 1.0) / length + between / within);
    }
}
