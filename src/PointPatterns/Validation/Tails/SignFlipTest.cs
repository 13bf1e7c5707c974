using System.Runtime.InteropServices;
using MathNet.Numerics;

namespace PointPatterns;

/// <summary>The permutation test for differences that are as likely to have one sign as the other, in constant memory.</summary>
/// <remarks>
/// Given the sizes, the sum is one of fair signs. Its tail is at most Chernoff's bound, and at most 3.18 times the Gaussian
/// tail (the Bentkus–Dzindzalieta inequality), for any sizes and any number of them. Rounding and capping the sizes
/// leaves the signs fair; it bounds the memory, and keeps a few huge differences from hiding the rest.
/// </remarks>
internal sealed class SignFlipTest
{
    private const int DroppedBits = 49;
    private const double CappedShare = 0.02;
    private const double GaussianFactor = 3.18;

    // By size, rounded to four significant bits: how many differences there are, and the sum of their signs.
    private readonly Dictionary<int, (long Count, long Net)> _sizes = [];

    public void Add(double difference)
    {
        if (difference != 0)
        {
            int size = (int)((BitConverter.DoubleToInt64Bits(Math.Abs(difference)) + (1L << (DroppedBits - 1))) >> DroppedBits);
            ref var entry = ref CollectionsMarshal.GetValueRefOrAddDefault(_sizes, size, out _);
            entry = (entry.Count + 1, entry.Net + Math.Sign(difference));
        }
    }

    /// <summary>An upper bound of the two-sided p-value.</summary>
    public double PValue()
    {
        int[] keys = [.. _sizes.Keys.OrderDescending()];
        double spare = CappedShare * _sizes.Values.Sum(entry => entry.Count);
        int cap = keys.FirstOrDefault(key => (spare -= _sizes[key].Count) < 0);
        (double Size, long Count, long Net)[] terms =
            [.. keys.Select(key => (SizeOf(Math.Min(key, cap)) / SizeOf(cap), _sizes[key].Count, _sizes[key].Net))];
        double sum = Math.Abs(terms.Sum(term => term.Size * term.Net));
        if (sum == 0)
        {
            return 1;
        }

        if (terms.Sum(term => term.Count) is var signs && signs == Math.Abs(terms.Sum(term => term.Net)))
        {
            return Math.Pow(0.5, signs - 1);
        }

        double variance = terms.Sum(term => term.Size * term.Size * term.Count);
        double gaussian = GaussianFactor * SpecialFunctions.Erfc(sum / Math.Sqrt(2 * variance));
        double LogBound(double tilt) => terms.Sum(term => term.Count * LogCosh(tilt * term.Size)) - tilt * sum;
        return Math.Min(1, gaussian > 0.05 ? gaussian : Math.Min(gaussian, 2 * Math.Exp(Tail.LogChernoff(LogBound, 1))));
    }

    private static double SizeOf(int key) => BitConverter.Int64BitsToDouble((long)key << DroppedBits);

    private static double LogCosh(double x) => x + Math.Log((1 + Math.Exp(-2 * x)) / 2);
}
