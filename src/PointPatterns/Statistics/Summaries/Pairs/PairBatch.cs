using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace PointPatterns;

/// <summary>One point and some of its partners, in columns. Lanes past <see cref="Count"/> hold leftovers.</summary>
internal sealed class PairBatch(PointIndex index)
{
    private const int Capacity = 512;
    private const int Room = Capacity + 16;

    private readonly double[] _offsets = new double[index.Dimension * Room];

    /// <summary>The first point's position in the index.</summary>
    public int First { get; private set; }

    public double[] Center { get; } = new double[index.Dimension];

    public int Count { get; private set; }

    /// <summary>The partners' positions in the index.</summary>
    public double[] Partners { get; } = new double[Room];

    public double[] Distances { get; } = new double[Room];

    public double[] Weights { get; } = new double[Room];

    /// <summary>The steps from the first point to its partners along an axis.</summary>
    public ReadOnlySpan<double> Offsets(int axis) => _offsets.AsSpan(axis * Room, Room);

    /// <summary>Visits, in batches, the other points of the runs from a position on that are in reach of the first point.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Gather(int first, ReadOnlySpan<IndexRun> runs, int from, double reach, Action<PairBatch> visit)
    {
        First = first;
        ReadOnlySpan<double> center = index.Read(first, Center), xs = index.Axis(0), ys = index.Axis(Math.Min(1, center.Length - 1));
        Vec limit = Vector512.Create(reach * reach), self = Vector512.Create((double)first);
        Vec x = Vector512.Create(center[0]), y = Vector512.Create(center.Length > 1 ? center[1] : 0);
        Span<double> offsets = _offsets, distances = Distances, partners = Partners;
        int count = 0;
        foreach (IndexRun run in runs)
        {
            int start = Math.Max(from, run.Start);
            Vec positions = Vec.Indices + Vector512.Create((double)start), end = Vector512.Create((double)run.End);
            for (int j = start; j < run.End; j += Vec.Count, positions += Vector512.Create((double)Vec.Count))
            {
                Vec dx = Vector512.Create(xs.Slice(j, Vec.Count)) - x;
                Vec dy = center.Length > 1 ? Vector512.Create(ys.Slice(j, Vec.Count)) - y : Vec.Zero, square = dx * dx + dy * dy;
                for (int axis = 2; axis < center.Length; axis++)
                {
                    Vec step = Vector512.Create(index.Axis(axis)[j..]) - Vector512.Create(center[axis]);
                    square += step * step;
                }

                Vec keep = Vector512.LessThanOrEqual(square, limit) & Vector512.LessThan(positions, end) & ~Vector512.Equals(positions, self);
                Pack(square, keep, distances.Slice(count, Vec.Count));
                Pack(positions, keep, partners.Slice(count, Vec.Count));
                Pack(dx, keep, offsets.Slice(count, Vec.Count));
                if (center.Length > 1)
                {
                    Pack(dy, keep, offsets.Slice(Room + count, Vec.Count));
                }

                for (int axis = 2; axis < center.Length; axis++)
                {
                    Pack(Vector512.Create(index.Axis(axis)[j..]) - Vector512.Create(center[axis]), keep, offsets[(axis * Room + count)..]);
                }

                count += (int)ulong.PopCount(keep.ExtractMostSignificantBits());
                if (count >= Capacity)
                {
                    Flush(count, visit);
                    count = 0;
                }
            }
        }

        Flush(count, visit);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Pack(Vec values, Vec keep, Span<double> target)
    {
        if (Avx512F.IsSupported)
        {
            Avx512F.Compress(Vec.Zero, keep, values).CopyTo(target);
            return;
        }

        values.CopyTo(target);
        int next = 0;
        for (ulong lanes = keep.ExtractMostSignificantBits(); lanes != 0; lanes &= lanes - 1)
        {
            target[next++] = target[(int)ulong.TrailingZeroCount(lanes)];
        }
    }

    [MethodImpl(Jit.Kernel)]
    private void Flush(int count, Action<PairBatch> visit)
    {
        Count = count;
        for (int j = 0; j < count; j += Vec.Count)
        {
            Vector512.Sqrt(Vector512.Create(Distances, j)).CopyTo(Distances, j);
        }

        if (count > 0)
        {
            visit(this);
        }
    }
}
