using System.Numerics;
using System.Runtime.CompilerServices;

namespace PointPatterns;

/// <summary>The generator xoshiro256++ (Blackman and Vigna, 2021).</summary>
internal struct Xoshiro(Seed first, Seed second)
{
    private ulong _s0 = first.Low;
    private ulong _s1 = first.High;
    private ulong _s2 = second.Low;
    private ulong _s3 = second.High;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Next()
    {
        ulong s0 = _s0, s1 = _s1, s2 = _s2 ^ s0, s3 = _s3 ^ s1;
        ulong result = BitOperations.RotateLeft(s0 + _s3, 23) + s0;
        (_s0, _s1, _s2, _s3) = (s0 ^ s3, s1 ^ s2, s2 ^ (s1 << 17), BitOperations.RotateLeft(s3, 45));
        return result;
    }

    /// <summary>A key that depends on the whole state.</summary>
    public readonly Seed Digest() => new(Threefry.Encrypt(_s0, _s1, _s2, _s3));
}
