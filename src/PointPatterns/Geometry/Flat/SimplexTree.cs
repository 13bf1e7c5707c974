namespace PointPatterns;

/// <summary>A bounding-volume tree that gives the distance to the nearest of many segments or triangles.</summary>
/// <remarks>A node has a box and a capsule. The capsule stays thin around long slanted pieces, whose boxes overlap.</remarks>
internal sealed class SimplexTree
{
    private const int LeafSize = 4;

    private readonly double[] _corners;
    private readonly int _dimension;
    private readonly int _stride;
    private readonly Node _root;

    public SimplexTree(double[] corners, int rank, int dimension)
    {
        (_corners, _dimension, _stride) = ([.. corners], dimension, (rank + 1) * dimension);
        _root = Build(0, corners.Length / _stride);
    }

    public double DistanceTo(ReadOnlySpan<double> point) => Search(_root, point, double.PositiveInfinity, 0);

    public bool IsWithin(ReadOnlySpan<double> point, double distance) =>
        Gap(_root, point, distance) <= distance && Search(_root, point, Math.BitIncrement(distance), distance) <= distance;

    /// <summary>A lower bound of the distance to anything in the node, refined only if it is not already above the limit.</summary>
    private static double Gap(Node node, ReadOnlySpan<double> point, double limit)
    {
        double sum = 0;
        for (int axis = 0; axis < point.Length; axis++)
        {
            double gap = double.MaxNative(0, double.MaxNative(node.Min[axis] - point[axis], point[axis] - node.Max[axis]));
            sum += gap * gap;
        }

        double toBox = Math.Sqrt(sum);
        return toBox > limit || node.Start is null
            ? toBox
            : Math.Max(toBox, Simplex.ToSegment(node.Start, node.End, point) - node.Radius);
    }

    /// <summary>The least distance, if below <paramref name="best"/>. Any up to <paramref name="enough"/> ends the search.</summary>
    private double Search(Node node, ReadOnlySpan<double> point, double best, double enough)
    {
        if (node is not { Lower: { } near, Upper: { } far })
        {
            for (int i = node.First; i < node.First + node.Count; i++)
            {
                best = Math.Min(best, Simplex.Distance(_corners.AsSpan(i * _stride, _stride), point));
            }

            return best;
        }

        double nearGap = Gap(near, point, best), farGap = Gap(far, point, best);
        if (farGap < nearGap)
        {
            (near, far, nearGap, farGap) = (far, near, farGap, nearGap);
        }

        best = nearGap < best ? Search(near, point, best, enough) : best;
        return farGap < best && best > enough ? Search(far, point, best, enough) : best;
    }

    private Node Build(int first, int count)
    {
        Span<double> corners = _corners.AsSpan(first * _stride, count * _stride);
        Bounds box = Simplices.BoundsOf(corners, _dimension);
        var node = new Node(first, count, box.Min, box.Max);
        if (count > 0)
        {
            double[] start = Farthest(corners, corners[.._dimension], corners[.._dimension]).Corner;
            double[] end = Farthest(corners, start, start).Corner;
            double radius = Farthest(corners, start, end).Distance + 1e-14 * box.Diameter;
            node = radius < box.Diameter / 4 ? node with { Start = start, End = end, Radius = radius } : node;
        }

        if (count <= LeafSize)
        {
            return node;
        }

        SortByCenter(corners, count);
        return node with { Lower = Build(first, count / 2), Upper = Build(first + count / 2, count - count / 2) };
    }

    /// <summary>The corner that is farthest from a segment.</summary>
    private (double[] Corner, double Distance) Farthest(
        ReadOnlySpan<double> corners, ReadOnlySpan<double> start, ReadOnlySpan<double> end)
    {
        (int At, double Distance) best = (0, 0);
        for (int at = 0; at < corners.Length; at += _dimension)
        {
            double distance = Simplex.ToSegment(start, end, corners.Slice(at, _dimension));
            best = distance > best.Distance ? (at, distance) : best;
        }

        return (corners.Slice(best.At, _dimension).ToArray(), best.Distance);
    }

    /// <summary>Sorts the simplices along the axis on which their centers spread most.</summary>
    private void SortByCenter(Span<double> corners, int count)
    {
        double[] centers = new double[count * _dimension], keys = new double[count], unsorted = corners.ToArray();
        for (int i = 0; i < corners.Length; i++)
        {
            centers[i / _stride * _dimension + i % _dimension] += corners[i];
        }

        int axis = Simplices.BoundsOf(centers, _dimension).WidestAxis;
        int[] order = new int[count];
        for (int i = 0; i < count; i++)
        {
            (keys[i], order[i]) = (centers[i * _dimension + axis], i);
        }

        Array.Sort(keys, order);
        for (int i = 0; i < count; i++)
        {
            unsorted.AsSpan(order[i] * _stride, _stride).CopyTo(corners[(i * _stride)..]);
        }
    }

    private sealed record Node(int First, int Count, double[] Min, double[] Max)
    {
        public double[]? Start { get; init; }

        public double[]? End { get; init; }

        public double Radius { get; init; }

        public Node? Lower { get; init; }

        public Node? Upper { get; init; }
    }
}
