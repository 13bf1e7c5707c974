using System.Numerics;
using System.Runtime.CompilerServices;

namespace PointPatterns;

/// <summary>Finds the points that have an older one too close. Without ages, every other point counts as older.</summary>
/// <remarks>
/// Points are hashed by their cell of a grid, and a search stops at the first rival. Unlike <see cref="PointIndex"/>, which lists all
/// neighbors, that stays near linear when the radius holds thousands of points.
/// </remarks>
internal sealed class Rivalry
{
    private const int MaxAxes = 6;
    private const int RadiiPerCell = 4;

    private readonly int _dimension;
    private readonly int _axes;
    private readonly double _reach;
    private readonly double _perLength;
    private readonly int _lastBucket;
    private readonly int[] _ends;
    private readonly int[] _rows;

    /// <summary>For each point in the order of the buckets, its coordinates and then its age.</summary>
    private readonly double[] _points;

    public Rivalry(PointTable points, double reach, Func<int, ulong>? ages)
    {
        (_dimension, _axes, _reach) = (points.Dimension, Math.Min(points.Dimension, MaxAxes), reach);
        _perLength = Math.Min(1 / (RadiiPerCell * reach), double.MaxValue);
        _lastBucket = (int)BitOperations.RoundUpToPowerOf2((uint)(points.Count / 2 + 1)) - 1;
        _ends = new int[_lastBucket + 2];
        _rows = new int[points.Count];
        long length = points.Count * (_dimension + 1L);
        _points = length <= Array.MaxLength
            ? LargeArrays.Allocate((int)length)
            : throw new SamplingException(
                $"HardCore can't hold {points.Count} points in one array. Use a smaller window, or lower MaxPoints.");
        Sort(points, ages);
    }

    /// <summary>For each row of the table, whether it loses.</summary>
    public bool[] FindLosers(RunContext run)
    {
        bool[] loses = new bool[_rows.Length];
        Workers.For(PointBlock.BlocksFor(_rows.Length), run, 8, (block, _) =>
        {
            for (int i = block * Column.Capacity, end = i + PointBlock.SizeOf(block, _rows.Length); i < end; i++)
            {
                loses[_rows[i]] = Loses(i, _axes - 1, 0);
            }
        });
        return loses;
    }

    /// <summary>Cells that are neighbors along the first axis, which is mixed in last, get neighboring buckets.</summary>
    private static long Mix(long hash, long cell) => unchecked(hash * 0x9E3779B1 + cell);

    private long CellOf(double x) => (long)Math.Floor(x * _perLength);

    [MethodImpl(Jit.Kernel)]
    private void Sort(PointTable points, Func<int, ulong>? ages)
    {
        int[] buckets = new int[points.Count];
        double[][] axes = points.Numbers;
        for (int row = 0; row < buckets.Length; row++)
        {
            long hash = 0;
            for (int axis = _axes - 1; axis >= 0; axis--)
            {
                hash = Mix(hash, CellOf(axes[axis][row]));
            }

            _ends[(buckets[row] = (int)hash & _lastBucket) + 1]++;
        }

        for (int bucket = 1, start = 0; bucket < _ends.Length; bucket++)
        {
            (_ends[bucket], start) = (start, start + _ends[bucket]);
        }

        for (int row = 0; row < buckets.Length; row++)
        {
            int position = _ends[buckets[row] + 1]++, at = position * (_dimension + 1);
            for (int axis = 0; axis < _dimension; axis++)
            {
                _points[at + axis] = axes[axis][row];
            }

            (_rows[position], _points[at + _dimension]) = (row, ages is null ? 0 : ages(row) >> 12);
        }
    }

    [MethodImpl(Jit.Kernel)]
    private bool Loses(int position, int axis, long hash)
    {
        double x = _points[position * (_dimension + 1) + axis];
        for (long cell = CellOf(x - _reach), last = CellOf(x + _reach); ; cell++)
        {
            if (axis > 0 ? Loses(position, axis - 1, Mix(hash, cell)) : HasRivalIn(position, (int)Mix(hash, cell) & _lastBucket))
            {
                return true;
            }

            if (cell >= last)
            {
                return false;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool HasRivalIn(int position, int bucket)
    {
        double[] points = _points;
        int dimension = _dimension, own = position * (dimension + 1);
        double age = points[own + dimension], perReach = _perLength * RadiiPerCell;
        for (int other = _ends[bucket] * (dimension + 1), end = _ends[bucket + 1] * (dimension + 1); other < end; other += dimension + 1)
        {
            double sum = 0;
            for (int axis = 0; axis < dimension; axis++)
            {
                double gap = (points[other + axis] - points[own + axis]) * perReach;
                sum += gap * gap;
            }

            if ((sum < 1 + 1e-9) & (points[other + dimension] >= age) & (other != own)
                && (sum < 1 - 1e-9 || Euclid.Distance(points.AsSpan(own, dimension), points.AsSpan(other, dimension)) < _reach))
            {
                return true;
            }
        }

        return false;
    }
}
