using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace PointPatterns.Tests;

/// <summary>The generators against plain scalar versions of the published algorithms.</summary>
public class GeneratorTests
{
    // The known answers for threefry2x64 with 20 rounds that come with Random123.
    [Theory]
    [InlineData(0, 0, 0, 0, 0xc2b6e3a8c2c69865, 0x6f81ed42f350084d)]
    [InlineData(ulong.MaxValue, ulong.MaxValue, ulong.MaxValue, ulong.MaxValue, 0xe02cb7c4d95d277a, 0xd06633d0893b8b68)]
    [InlineData(0xa4093822299f31d0, 0x082efa98ec4e6c89, 0x243f6a8885a308d3, 0x13198a2e03707344, 0x263c7d30bb0f0af1, 0x56be8361d3311526)]
    public void ThreefryGivesItsKnownAnswers(ulong key0, ulong key1, ulong counter0, ulong counter1, ulong low, ulong high)
    {
        Assert.Equal((low, high), Threefry.Encrypt(key0, key1, counter0, counter1));
        Assert.Equal([low, high], PlainThreefry(new Seed((key0, key1)), counter0, counter1));
    }

    [Fact]
    public void XoshiroGivesItsKnownAnswers()
    {
        ulong[] known = [41943041, 58720359, 3588806011781223, 3591011842654386];
        var generator = new Xoshiro(new Seed((1, 2)), new Seed((3, 4)));
        Assert.Equal(known, known.Select(_ => generator.Next()).ToArray());
        Assert.Equal(known, PlainXoshiro([1, 2, 3, 4]).Take(4));
    }

    // This test and the next spell out the raw stream, which stays the same in every release.
    [ReplayedProperty(MaxTest = 100)]
    public void AChildIsTheEncryptedIndex(Seed root, long index)
    {
        var seed = root.Child(0);
        ulong[] expected = PlainThreefry(seed, (ulong)index, (ulong)Purpose.Child);
        Assert.Equal(new Seed((expected[0], expected[1])), seed.Child(index));
    }

    [ReplayedProperty]
    public void RawBytesAreXoshiroWords(Seed seed)
    {
        byte[] bytes = new byte[800];
        seed.ToRandom().NextBytes(bytes);
        var expected = PlainXoshiro([.. PlainThreefry(seed, 0, (ulong)Purpose.Raw), .. PlainThreefry(seed, 1, (ulong)Purpose.Raw)]);
        Assert.Equal(expected.Take(100), bytes.Chunk(8).Select(word => BinaryPrimitives.ReadUInt64LittleEndian(word)));
    }

    [ReplayedProperty]
    public void ABlockIsEightInterleavedXoshiroLanes(Seed root, uint block)
    {
        var key = root.Child(0);
        double[] values = new double[8 * 100];
        var stream = new LaneStream(key, block);
        stream.FillUniform(MemoryMarshal.Cast<double, Vector512<double>>(values.AsSpan(0, 8 * 30)));
        stream.FillUniform(MemoryMarshal.Cast<double, Vector512<double>>(values.AsSpan(8 * 30)));
        for (int lane = 0; lane < 8; lane++)
        {
            ulong counter = 16UL * block + (ulong)lane;
            ulong[] state =
                [.. PlainThreefry(key, counter, (ulong)Purpose.Lanes), .. PlainThreefry(key, counter + 8, (ulong)Purpose.Lanes)];
            Assert.Equal(
                PlainXoshiro(state).Take(100).Select(word => Math.ScaleB((word >> 12) + 0.5, -52)),
                values.Chunk(8).Select(vector => vector[lane]));
        }
    }

    private static ulong[] PlainThreefry(Seed key, ulong counter0, ulong counter1)
    {
        int[] rotations = [16, 42, 12, 31, 16, 32, 24, 21];
        ulong[] schedule = [key.Low, key.High, 0x1BD11BDAA9FC1A22 ^ key.Low ^ key.High];
        ulong[] x = [counter0 + schedule[0], counter1 + schedule[1]];
        for (int round = 1; round <= 20; round++)
        {
            x[0] += x[1];
            x[1] = BitOperations.RotateLeft(x[1], rotations[(round - 1) % 8]) ^ x[0];
            if (round % 4 == 0)
            {
                x[0] += schedule[round / 4 % 3];
                x[1] += schedule[(round / 4 + 1) % 3] + (ulong)(round / 4);
            }
        }

        return x;
    }

    private static IEnumerable<ulong> PlainXoshiro(ulong[] state)
    {
        while (true)
        {
            yield return BitOperations.RotateLeft(state[0] + state[3], 23) + state[0];
            ulong shifted = state[1] << 17;
            state[2] ^= state[0];
            state[3] ^= state[1];
            state[1] ^= state[2];
            state[0] ^= state[3];
            state[2] ^= shifted;
            state[3] = BitOperations.RotateLeft(state[3], 45);
        }
    }
}
