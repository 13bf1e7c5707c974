using System.Runtime.CompilerServices;

namespace PointPatterns;

/// <summary>
/// A raster over polygons that tells, with one look-up, about most points whether they are inside, and how far from any edge.
/// </summary>
/// <remarks>It only ever gives the answer that the exact test would give, so using it changes no result.</remarks>
internal sealed class ClearanceMap
{
    private readonly int _side;
    private readonly double _left;
    private readonly double _bottom;
    private readonly double _width;
    private readonly double _height;

    /// <summary>0 where an edge may be; otherwise how many king's moves away such a cell is, negative outside.</summary>
    private readonly sbyte[] _cells;

    public ClearanceMap(Edge[] edges, Bounds bounds, double tolerance, SlabTree inside)
    {
        // Two rings of cells lie around the bounds, so the outer one is clear and can stand for everything beyond.
        _side = Math.Clamp(16 * (int)Math.Sqrt(edges.Length), 128, 1024);
        double least = 1e3 * tolerance;
        _width = Math.Max(least, (bounds.Max[0] - bounds.Min[0]) / (_side - 4));
        _height = Math.Max(least, (bounds.Max[1] - bounds.Min[1]) / (_side - 4));
        (_left, _bottom) = (bounds.Min[0] - 2 * _width, bounds.Min[1] - 2 * _height);
        _cells = new sbyte[_side * _side];
        Array.Fill(_cells, sbyte.MaxValue);
        Array.ForEach(edges, Draw);
        Spread(1);
        Spread(-1);
        Sign(inside);
    }

    /// <summary>Drops from the mask the points that are plainly further than the pad, and returns those that need the exact test.</summary>
    [MethodImpl(Jit.Kernel)]
    public Mask Settle(PointBlock block, double pad, ref Mask mask)
    {
        Span<Vec> x = block.Vectors(0), y = block.Vectors(1);
        using Column column = Column.Rent();
        Span<Vec> found = column.Vectors(block.Count);
        for (int i = 0; i < found.Length; i++)
        {
            found[i] = Index(y[i], _bottom, _height) * _side + Index(x[i], _left, _width);
        }

        foreach (ref double value in column.Values[..block.Count])
        {
            value = _cells[double.ConvertToIntegerNative<int>(value)];
        }

        Vec beyond = Vector512.Create(pad == 0 ? 0 : -1.5 - pad / Math.Min(_width, _height));
        Mask doubtful = mask;
        for (int i = 0; i < found.Length; i++)
        {
            Vec near = Vector512.GreaterThanOrEqual(found[i], beyond);
            mask.Require(i, near);
            doubtful.Require(i, near & Vector512.LessThanOrEqual(found[i], Vec.Zero));
        }

        return doubtful;
    }

    /// <summary>The column or row; NaN, which leftover lanes may hold, goes to 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vec Index(Vec place, double start, double step)
    {
        Vec index = Vector512.Floor((place - Vector512.Create(start)) * (1 / step)), last = Vector512.Create(_side - 1.0);
        return Vector512.ConditionalSelect(Vector512.GreaterThan(index, last), last, index & Vector512.GreaterThan(index, Vec.Zero));
    }

    /// <summary>Marks every cell that the edge comes within a hundredth of a cell of, which is ten times the tolerance or more.</summary>
    private void Draw(Edge edge)
    {
        const double Margin = 0.01;
        double fromX = (edge.Left.X - _left) / _width, toX = (edge.Right.X - _left) / _width;
        double fromY = (edge.Left.Y - _bottom) / _height, toY = (edge.Right.Y - _bottom) / _height;
        for (int column = (int)(fromX - Margin); column <= (int)(toX + Margin); column++)
        {
            double first = column - Margin <= fromX
                ? fromY
                : double.Lerp(fromY, toY, Math.Min(1, (column - Margin - fromX) / (toX - fromX)));
            double last = column + 1 + Margin >= toX
                ? toY
                : double.Lerp(fromY, toY, Math.Max(0, (column + 1 + Margin - fromX) / (toX - fromX)));
            for (int row = (int)(Math.Min(first, last) - Margin); row <= (int)(Math.Max(first, last) + Margin); row++)
            {
                _cells[row * _side + column] = 0;
            }
        }
    }

    /// <summary>One of the two sweeps of a distance transform, forward or backward.</summary>
    [MethodImpl(Jit.Kernel)]
    private void Spread(int step)
    {
        for (int row = step > 0 ? 0 : _side - 1, rows = 0; rows < _side; row += step, rows++)
        {
            Span<sbyte> cells = _cells.AsSpan(row * _side, _side), before = _cells.AsSpan((rows == 0 ? row : row - step) * _side, _side);
            for (int column = step > 0 ? 0 : _side - 1, least = sbyte.MaxValue; (uint)column < _side; column += step)
            {
                least = Math.Min(
                    Math.Min(least, before[column]), Math.Min(before[Math.Max(0, column - 1)], before[Math.Min(_side - 1, column + 1)]));
                cells[column] = (sbyte)(least = Math.Min(cells[column], least + 1));
            }
        }
    }

    /// <summary>A run of clear cells in a row is all inside or all outside.</summary>
    [MethodImpl(Jit.Kernel)]
    private void Sign(SlabTree inside)
    {
        for (int row = 0; row < _side; row++)
        {
            Span<sbyte> cells = _cells.AsSpan(row * _side, _side);
            for (int column = 0, sign = 0; column < _side; column++)
            {
                sign = cells[column] == 0 ? 0
                    : sign != 0 ? sign
                    : inside.Encloses(_left + (column + 0.5) * _width, _bottom + (row + 0.5) * _height) ? 1 : -1;
                cells[column] *= (sbyte)sign;
            }
        }
    }
}
