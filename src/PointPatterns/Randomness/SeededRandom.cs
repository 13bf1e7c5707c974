using System.Buffers.Binary;

namespace PointPatterns;

/// <summary>A seed's raw stream as a <see cref="Random"/>: xoshiro256++ words, least significant byte first.</summary>
internal sealed class SeededRandom(Seed seed) : Random(0)
{
    private Xoshiro _generator = new(seed.Derive(Purpose.Raw, 0), seed.Derive(Purpose.Raw, 1));

    public override int Next() => (int)Below(int.MaxValue);

    public override int Next(int maxValue) => (int)NextInt64(maxValue);

    public override int Next(int minValue, int maxValue) => (int)NextInt64(minValue, maxValue);

    public override long NextInt64() => (long)Below(long.MaxValue);

    public override long NextInt64(long maxValue) => (long)Below((ulong)Guard.AtLeast(maxValue, 0));

    public override long NextInt64(long minValue, long maxValue)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(minValue, maxValue);
        return unchecked(minValue + (long)Below((ulong)(maxValue - minValue)));
    }

    public override double NextDouble() => (_generator.Next() >> 11) * (1.0 / (1L << 53));

    public override float NextSingle() => (_generator.Next() >> 40) * (1.0f / (1 << 24));

    public override void NextBytes(byte[] buffer) => NextBytes(Guard.NotNull(buffer).AsSpan());

    public override void NextBytes(Span<byte> buffer)
    {
        Span<byte> word = stackalloc byte[sizeof(ulong)];
        for (int start = 0; start < buffer.Length; start += word.Length)
        {
            BinaryPrimitives.WriteUInt64LittleEndian(word, _generator.Next());
            word[..Math.Min(word.Length, buffer.Length - start)].CopyTo(buffer[start..]);
        }
    }

    protected override double Sample() => NextDouble();

    /// <summary>Exactly uniform below the limit, by multiplication and rejection (Lemire, 2019).</summary>
    private ulong Below(ulong limit)
    {
        while (true)
        {
            ulong high = Math.BigMul(_generator.Next(), limit, out ulong low);
            if (low >= limit || low >= unchecked(0 - limit) % limit)
            {
                return high;
            }
        }
    }
}
