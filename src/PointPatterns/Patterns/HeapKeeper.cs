using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace PointPatterns;

/// <summary>Keeps a long stream of large, short-lived patterns fast and small. It changes no result.</summary>
/// <remarks>
/// Left alone, the collector lets dead large arrays pile up, and then hands their memory back to the system; taking it again costs ten
/// times as much as filling it. So they are collected early, into gaps that it keeps because a live array follows each.
/// </remarks>
internal static class HeapKeeper
{
    private const int LargeObjectBytes = 85_000;
    private const int CollectEveryBytes = 24 << 20;
    private const int ReservedBytes = 160 << 20;
    private const int PieceBytes = 1 << 20;

    /// <summary>
    /// In a program with a large heap of its own, collections are slow. They never take more than this share of the time.
    /// </summary>
    private const double MostPause = 0.25;

    public static IEnumerable<PointPattern> Along(IEnumerable<PointPattern> patterns)
    {
        double[][]? stoppers = null;
        long churned = 0;
        Stopwatch all = Stopwatch.StartNew(), paused = new();
        foreach (PointPattern pattern in patterns)
        {
            long column = (long)pattern.Count * sizeof(double);
            churned += column >= LargeObjectBytes ? column * pattern.Table.Numbers.Length : 0;
            yield return pattern;
            if (churned >= CollectEveryBytes && paused.Elapsed <= MostPause * all.Elapsed)
            {
                stoppers ??= churned < 2 * CollectEveryBytes && RunOptions.MemoryBudget > 2 * ReservedBytes ? MakeGaps() : [];
                churned = 0;
                paused.Start();
                GC.Collect();
                paused.Stop();
            }
        }

        GC.KeepAlive(stoppers);
    }

    /// <summary>Lays pieces end to end, and returns the last of each run. The others become the gaps.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static double[][] MakeGaps()
    {
        double[][] pieces = [.. Enumerable.Range(0, ReservedBytes / PieceBytes)
            .Select(_ => GC.AllocateUninitializedArray<double>(PieceBytes / sizeof(double)))];
        long[] places = Array.ConvertAll(pieces, piece => (long)Marshal.UnsafeAddrOfPinnedArrayElement(piece, 0));
        Array.ForEach(pieces, LargeArrays.AskForHugePages);
        return [.. pieces.Where((_, i) => i == pieces.Length - 1 || Math.Abs(places[i + 1] - places[i] - PieceBytes) > 1024)];
    }
}
