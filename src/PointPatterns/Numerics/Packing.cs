using System.Numerics;
using System.Runtime.CompilerServices;

namespace PointPatterns;

/// <summary>Moves chosen lanes to the front of a vector on processors that have no instruction for it.</summary>
internal static class Packing
{
    /// <summary>For each choice among four lanes, the order of their halves that puts the chosen ones first.</summary>
    private static readonly Vector256<int>[] Orders = [.. Enumerable.Range(0, 16).Select(lanes => Vector256.Create<int>(
        [.. Enumerable.Range(0, 8).OrderByDescending(half => (lanes >> (half / 2)) & 1)]))];

    /// <summary>For each count, the order that moves four lanes up by it, cyclically.</summary>
    private static readonly Vector256<int>[] Turns = [.. Enumerable.Range(0, 5).Select(count => Vector256.Create<int>(
        [.. Enumerable.Range(0, 8).Select(half => (half - 2 * count) & 7)]))];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec Pack(Vec values, int lanes)
    {
        int count = BitOperations.PopCount((uint)lanes & 15);
        Vector256<int> lower = Vector256.ShuffleNative(values.GetLower().AsInt32(), Orders[lanes & 15]);
        Vector256<int> upper = Vector256.ShuffleNative(
            Vector256.ShuffleNative(values.GetUpper().AsInt32(), Orders[lanes >> 4]), Turns[count]);
        Vector256<int> isLower = Vector256.LessThan(Vector256<int>.Indices, Vector256.Create(2 * count));
        return Vector512.Create(Vector256.ConditionalSelect(isLower, lower, upper), upper).AsDouble();
    }
}
