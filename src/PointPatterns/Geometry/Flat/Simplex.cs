using NetTopologySuite.Mathematics;
using static PointPatterns.Euclid;

namespace PointPatterns;

/// <summary>One segment or triangle in any dimension, given by its corners' coordinates, one corner after the other.</summary>
internal static class Simplex
{
    /// <summary>The length or area. An area comes from cross products in twice the precision, so slivers keep their digits.</summary>
    public static double Measure(ReadOnlySpan<double> corners, int dimension)
    {
        ReadOnlySpan<double> a = corners[..dimension], b = corners.Slice(dimension, dimension), c = corners[^dimension..];
        if (corners.Length == 2 * dimension)
        {
            return Euclid.Distance(a, b);
        }

        double length = 0;
        for (int i = 0; i < dimension; i++)
        {
            for (int j = 0; j < i; j++)
            {
                DD cross = (new DD(b[i]) - a[i]) * (new DD(c[j]) - a[j]) - (new DD(b[j]) - a[j]) * (new DD(c[i]) - a[i]);
                length = Euclid.Distance([length, cross.ToDoubleValue()], [0, 0]);
            }
        }

        return length / 2;
    }

    public static double Distance(ReadOnlySpan<double> corners, ReadOnlySpan<double> point)
    {
        int dimension = point.Length;
        ReadOnlySpan<double> a = corners[..dimension], b = corners.Slice(dimension, dimension), c = corners[^dimension..];
        double edge = ToSegment(a, b, point);
        return corners.Length == 2 * dimension
            ? edge
            : Math.Min(Math.Min(edge, ToFace(a, b, c, point)), Math.Min(ToSegment(b, c, point), ToSegment(c, a, point)));
    }

    public static double ToSegment(ReadOnlySpan<double> start, ReadOnlySpan<double> end, ReadOnlySpan<double> point)
    {
        double along = 0, squared = 0, sum = 0;
        for (int axis = 0; axis < point.Length; axis++)
        {
            double step = end[axis] - start[axis];
            along += step * (point[axis] - start[axis]);
            squared += step * step;
        }

        double share = along > 0 ? (along < squared ? along / squared : 1) : 0;
        for (int axis = 0; axis < point.Length; axis++)
        {
            double gap = point[axis] - start[axis] - share * (end[axis] - start[axis]);
            sum += gap * gap;
        }

        return Math.Sqrt(sum);
    }

    /// <summary>The distance to the triangle's plane, or infinity if the foot is outside the triangle.</summary>
    /// <remarks>Orthogonal axes keep the digits that the normal equations would lose on a thin triangle.</remarks>
    private static double ToFace(ReadOnlySpan<double> a, ReadOnlySpan<double> b, ReadOnlySpan<double> c, ReadOnlySpan<double> point)
    {
        Span<double> first = stackalloc double[a.Length], second = stackalloc double[a.Length], rest = stackalloc double[a.Length];
        for (int axis = 0; axis < a.Length; axis++)
        {
            (first[axis], second[axis], rest[axis]) = (b[axis] - a[axis], c[axis] - a[axis], point[axis] - a[axis]);
        }

        double shear = Remove(first, second) + Remove(first, second);
        double along = Remove(first, rest), v = Remove(second, rest), u = along - v * shear;
        return u >= 0 && v >= 0 && u + v <= 1 ? Math.Sqrt(Dot(rest, rest)) : double.PositiveInfinity;
    }

    /// <summary>Takes from a vector its part along a direction, and returns how many times the direction that was.</summary>
    private static double Remove(ReadOnlySpan<double> direction, Span<double> vector)
    {
        double times = Dot(direction, vector) / Dot(direction, direction);
        for (int axis = 0; axis < vector.Length; axis++)
        {
            vector[axis] -= times * direction[axis];
        }

        return times;
    }
}
