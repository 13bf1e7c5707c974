using System.Numerics;

namespace PointPatterns;

/// <summary>
/// One block of a Sobol sequence with a random nested scramble: unbiased uniforms that spread more evenly than independent ones.
/// </summary>
/// <remarks>Each call gives the next dimension. Initial numbers are Joe and Kuo's (2008); the scramble is Laine and Karras's (2011).</remarks>
internal sealed class Sobol(Seed key, int block)
{
    private static readonly (int Polynomial, uint[] Initial)[] Recurrences =
    [
        (0, []), (0, [1]), (1, [1, 3]), (1, [1, 3, 1]), (2, [1, 1, 1]), (1, [1, 1, 3, 3]), (4, [1, 3, 5, 13]), (2, [1, 1, 5, 5, 17]),
        (4, [1, 1, 5, 5, 5]), (7, [1, 1, 7, 11, 19]), (11, [1, 1, 5, 1, 1]), (13, [1, 1, 1, 3, 11]), (14, [1, 3, 5, 5, 31]),
    ];

    // All numbers are kept with their bits reversed, which is how the scramble wants them.
    private static readonly uint[][] Directions = Array.ConvertAll(
        Recurrences, recurrence => DirectionsOf(recurrence.Polynomial, recurrence.Initial));

    private static readonly uint[][] FirstBlocks =
        Array.ConvertAll(
            Directions, directions => Enumerable.Range(0, Column.Capacity).Select(index => Number(directions, (uint)index)).ToArray());

    private int _dimension;

    /// <summary>False once the dimensions are used up.</summary>
    public bool TryFill(Span<Vec> values, double low, double high)
    {
        if (_dimension == Directions.Length)
        {
            return false;
        }

        Seed scramble = key.Derive(Purpose.Part, _dimension);
        Vector256<uint> start = Vector256.Create(Number(Directions[_dimension], (uint)block * Column.Capacity));
        ReadOnlySpan<uint> numbers = FirstBlocks[_dimension++];
        for (int i = 0; i < values.Length; i++)
        {
            Vector256<uint> x = Vector256.Create(numbers[(i * Column.Lanes)..]) ^ start;
            x ^= x * 0x3d20adea;
            x = (x + Vector256.Create((uint)scramble.Low)) * ((uint)scramble.High | 1);
            x ^= x * 0x05526c56;
            x ^= x * 0x53a22864;
            x = Swap(Swap(Swap(Swap(Swap(x, 1, 0x55555555), 2, 0x33333333), 4, 0x0F0F0F0F), 8, 0x00FF00FF), 16, 0x0000FFFF);
            Words bits = (Vector512.WidenLower(x.ToVector512Unsafe()) << 20) | Vector512.Create(LaneStream.One | (1 << 19));
            values[i] = Vector512.Create(low) + (bits.AsDouble() - Vec.One) * (high - low);
        }

        return true;
    }

    private static Vector256<uint> Swap(Vector256<uint> x, int shift, uint mask) =>
        ((x >>> shift) & Vector256.Create(mask)) | ((x & Vector256.Create(mask)) << shift);

    private static uint Number(uint[] directions, uint index)
    {
        uint number = 0;
        for (; index != 0; index &= index - 1)
        {
            number ^= directions[BitOperations.TrailingZeroCount(index)];
        }

        return number;
    }

    private static uint[] DirectionsOf(int polynomial, uint[] initial)
    {
        int degree = initial.Length;
        uint[] m = [.. initial, .. Enumerable.Repeat(1u, 32 - degree)];
        for (int k = degree; k < 32 && degree > 0; k++)
        {
            m[k] = m[k - degree] ^ (m[k - degree] << degree);
            for (int j = 1; j < degree; j++)
            {
                m[k] ^= (uint)((polynomial >> (degree - 1 - j)) & 1) * (m[k - j] << j);
            }
        }

        return [.. m.Select((number, k) => Enumerable.Range(0, k + 1).Aggregate(0u, (reversed, bit) => reversed | (((number >> bit) & 1) << (k - bit))))];
    }
}
