using MathNet.Numerics;

namespace PointPatterns;

/// <summary>Poisson and binomial log probabilities that stay accurate for huge counts.</summary>
/// <remarks>Loader's saddle-point form (2000), which avoids the difference of large log-gamma values.</remarks>
internal static class LogProbability
{
    /// <summary>log P(N = k). The caller gives <paramref name="excess"/> = k − mean, which it knows more exactly.</summary>
    public static double Poisson(double k, double mean, double excess) =>
        k == 0 ? -mean : -StirlingError(k) - Deviance(k, mean, excess) - 0.5 * Math.Log(2 * Math.PI * k);

    /// <summary>log P(N = k) in n trials, with <paramref name="excess"/> = k − np.</summary>
    public static double Binomial(long k, long n, double p, double excess)
    {
        if (k == 0 || k == n)
        {
            return n * (k == 0 ? Log1P(-p) : Math.Log(p));
        }

        double rest = n - k;
        return StirlingError(n) - StirlingError(k) - StirlingError(rest)
            - Deviance(k, n * p, excess) - Deviance(rest, n * (1 - p), -excess)
            + 0.5 * Math.Log(n / (2 * Math.PI * k * rest));
    }

    /// <summary>log(1 + x), accurate for small x.</summary>
    public static double Log1P(double x)
    {
        double sum = 1 + x;
        return sum == 1 ? x : Math.Log(sum) * (x / (sum - 1));
    }

    /// <summary>exp(x) − 1, accurate for small x.</summary>
    public static double ExpM1(double x) => Math.Abs(x) < 1e-5 ? x * (1 + x / 2 * (1 + x / 3)) : Math.Exp(x) - 1;

    /// <summary>log k! less Stirling's formula.</summary>
    private static double StirlingError(double k)
    {
        if (k < 16)
        {
            return SpecialFunctions.FactorialLn((int)k) - (k + 0.5) * Math.Log(k) + k - 0.5 * Math.Log(2 * Math.PI);
        }

        double z = 1 / (k * k);
        return (1.0 / 12 - z * (1.0 / 360 - z * (1.0 / 1260 - z * (1.0 / 1680 - z / 1188)))) / k;
    }

    /// <summary>k log(k / mean) + mean − k.</summary>
    private static double Deviance(double k, double mean, double excess)
    {
        double v = excess / (k + mean);
        if (Math.Abs(v) > 0.02)
        {
            return k * Math.Log(k / mean) - excess;
        }

        double z = v * v;
        return excess * v + 2 * k * v * z * (1.0 / 3 + z * (1.0 / 5 + z * (1.0 / 7 + z * (1.0 / 9 + z / 11))));
    }
}
