using System.Runtime.CompilerServices;

namespace PointPatterns;

/// <summary>Log, exp, sin and cos, good to a few ulps, with the same bits on every processor.</summary>
/// <remarks>
/// Each is an argument reduction and a Taylor polynomial, built from IEEE additions, multiplications and divisions alone:
/// no fused multiply-add and no call to the platform. The scalar forms are one lane of the vector forms.
/// </remarks>
internal static class Elementary
{
    public const double Ln2 = 0.6931471805599453;

    /// <summary>1.5 × 2^52. Adding it rounds to a whole number, which then stands in the lowest bits.</summary>
    private const double Rounder = 6755399441055744.0;

    // ln 2 in two parts; the first has 32 bits, so its product with an exponent is exact.
    private const double Ln2Head = 2977044471.0 / 4294967296.0;
    private const double Ln2Tail = 1.9082149292705877e-10;
    private const double SmallestNormal = 2.2250738585072014e-308;

    public static double Log(double x) => Log(Vector512.Create(x)).ToScalar();

    public static double Exp(double x) => Exp(Vector512.Create(x)).ToScalar();

    public static Vec Log(Vec x)
    {
        Vec subnormal = Vector512.LessThan(x, All(SmallestNormal));
        Vec log = LogOfNormal(Vector512.ConditionalSelect(subnormal, x * 18014398509481984.0, x)) - (subnormal & All(54 * Ln2));
        log = Vector512.ConditionalSelect(Vector512.Equals(x, Vec.Zero), All(double.NegativeInfinity), log);
        log = Vector512.ConditionalSelect(Vector512.Equals(x, All(double.PositiveInfinity)), x, log);
        return Vector512.ConditionalSelect(Vector512.GreaterThanOrEqual(x, Vec.Zero), log, All(double.NaN));
    }

    /// <summary>The logarithm of numbers known to be positive, finite and not subnormal, such as uniforms.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec LogOfNormal(Vec x)
    {
        // x = 2^k (1 + f) with 1 + f in [√½, √2); then log(1 + f) = 2 atanh(s) with s = f / (2 + f).
        const ulong RootHalf = 0x3FE6A09E667F3BCD;
        Words shifted = x.AsUInt64() + Vector512.Create(0x3FF0000000000000 - RootHalf);
        Vec k = ((shifted >>> 52) | All(Rounder).AsUInt64()).AsDouble() - All(Rounder + 1023);
        Vec f = ((shifted & Vector512.Create(0x000FFFFFFFFFFFFFUL)) + Vector512.Create(RootHalf)).AsDouble() - Vec.One;
        Vec s = f / (f + All(2));
        Vec z = s * s;
        Vec w = z * z;
        Vec odd = All(2.0 / 3) + w * (All(2.0 / 7) + w * (All(2.0 / 11) + w * (All(2.0 / 15) + w * All(2.0 / 19))));
        Vec even = All(2.0 / 5) + w * (All(2.0 / 9) + w * (All(2.0 / 13) + w * (All(2.0 / 17) + w * All(2.0 / 21))));
        return k * All(Ln2) + (f - s * (f - (z * odd + w * even)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec Exp(Vec x)
    {
        // Beyond these limits the result is 0 or infinite anyway. NaN fails both comparisons and passes through.
        x = Vector512.ConditionalSelect(Vector512.LessThan(x, All(-750)), All(-750), x);
        x = Vector512.ConditionalSelect(Vector512.GreaterThan(x, All(715)), All(715), x);
        Vec k = (x * All(1 / Ln2) + All(Rounder)) - All(Rounder);
        Vec r = (x - k * All(Ln2Head)) - k * All(Ln2Tail);
        Vec w = r * r;
        Vec even = All(1.0 / 40320) + w * (All(1.0 / 3628800) + w * All(1.0 / 479001600));
        Vec odd = All(1.0 / 362880) + w * (All(1.0 / 39916800) + w * All(1.0 / 6227020800));
        even = All(1.0 / 2) + w * (All(1.0 / 24) + w * (All(1.0 / 720) + w * even));
        odd = All(1.0 / 6) + w * (All(1.0 / 120) + w * (All(1.0 / 5040) + w * odd));

        // 2^k is applied in two halves, so that results may be subnormal or infinite.
        Vec half = (k * All(0.5) + All(Rounder)) - All(Rounder);
        return (Vec.One + (r + w * (even + r * odd))) * PowerOfTwo(half) * PowerOfTwo(k - half);
    }

    /// <summary>The sine and cosine of 2π × <paramref name="turns"/>. Counting in turns makes the reduction exact.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (Vec Sin, Vec Cos) SinCosOfTurns(Vec turns)
    {
        Vec quarters = turns * All(4);
        Vec rounded = quarters + All(Rounder);
        return SinCosOfQuadrant((quarters - (rounded - All(Rounder))) * All(Math.PI / 2), rounded.AsUInt64());
    }

    /// <summary>The sine and cosine of r + quadrant × π/2, for |r| ≤ π/4.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Vec Sin, Vec Cos) SinCosOfQuadrant(Vec r, Words quadrant)
    {
        Vec z = r * r;
        Vec sin = All(1.0 / 362880) - z * (All(1.0 / 39916800) - z * (All(1.0 / 6227020800) - z * All(1.0 / 1307674368000)));
        Vec cos = All(1.0 / 3628800) - z * (All(1.0 / 479001600) - z * (All(1.0 / 87178291200) - z * All(1.0 / 20922789888000)));
        sin = r - r * z * (All(1.0 / 6) - z * (All(1.0 / 120) - z * (All(1.0 / 5040) - z * sin)));
        cos = Vec.One - z * (All(1.0 / 2) - z * (All(1.0 / 24) - z * (All(1.0 / 720) - z * (All(1.0 / 40320) - z * cos))));
        Vec isEven = Vector512.Equals(quadrant & Words.One, Words.Zero).AsDouble();
        Vec sinSign = ((quadrant >>> 1) << 63).AsDouble();
        Vec cosSign = (((quadrant + Words.One) >>> 1) << 63).AsDouble();
        return (Vector512.ConditionalSelect(isEven, sin, cos) ^ sinSign, Vector512.ConditionalSelect(isEven, cos, sin) ^ cosSign);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vec PowerOfTwo(Vec exponent) => ((exponent + All(Rounder + 1023)).AsUInt64() << 52).AsDouble();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vec All(double value) => Vector512.Create(value);
}
