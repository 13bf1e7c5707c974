namespace PointPatterns;

/// <summary>A closed box along the axes, which may be flat, empty or infinite. Nobody writes to its arrays.</summary>
internal sealed class Bounds(double[] min, double[] max)
{
    public double[] Min => min;

    public double[] Max => max;

    public int Dimension => min.Length;

    public bool IsEmpty => AnyAxis(static (low, high) => low > high);

    public bool IsFinite => !AnyAxis(static (low, high) => !double.IsFinite(high - low));

    public bool IsSolid => !AnyAxis(static (low, high) => low >= high);

    public double Volume => GrownVolume(0);

    public double Diameter => Euclid.Distance(min, max);

    public double[] Center => [.. min.Zip(max, static (low, high) => low / 2 + high / 2)];

    public int WidestAxis => Enumerable.Range(0, Dimension).MaxBy(axis => max[axis] - min[axis]);

    public static Bounds Everything(int dimension) =>
        new([.. Enumerable.Repeat(double.NegativeInfinity, dimension)], [.. Enumerable.Repeat(double.PositiveInfinity, dimension)]);

    public double GrownVolume(double pad)
    {
        double volume = 1;
        for (int axis = 0; axis < Dimension; axis++)
        {
            volume *= Math.Max(0, max[axis] - min[axis] + 2 * pad);
        }

        return double.IsNaN(volume) ? 0 : volume;
    }

    public Bounds Grow(double pad) =>
        pad == 0 ? this : new(Array.ConvertAll(min, low => low - pad), Array.ConvertAll(max, high => high + pad));

    /// <summary>The box moved back by an offset.</summary>
    public Bounds Minus(Point offset) => offset.IsOrigin
        ? this
        : new([.. min.Select((low, axis) => low - offset[axis])], [.. max.Select((high, axis) => high - offset[axis])]);

    public Bounds Intersect(Bounds other) => new([.. min.Zip(other.Min, Math.Max)], [.. max.Zip(other.Max, Math.Min)]);

    /// <summary>The same box with another range on one axis.</summary>
    public Bounds With(int axis, double low, double high)
    {
        double[] newMin = [.. min], newMax = [.. max];
        (newMin[axis], newMax[axis]) = (low, high);
        return new Bounds(newMin, newMax);
    }

    public (Bounds Lower, Bounds Upper) Halve(int axis)
    {
        double middle = min[axis] / 2 + max[axis] / 2;
        return (With(axis, min[axis], middle), With(axis, middle, max[axis]));
    }

    public double DistanceTo(ReadOnlySpan<double> point)
    {
        Span<double> nearest = stackalloc double[point.Length];
        for (int axis = 0; axis < point.Length; axis++)
        {
            nearest[axis] = Math.Min(Math.Max(point[axis], min[axis]), max[axis]);
        }

        return Euclid.Distance(point, nearest);
    }

    public double DistanceTo(Bounds other) =>
        DistanceTo([.. min.Select((low, axis) => Math.Min(Math.Max(low, other.Min[axis]), other.Max[axis]))]);

    private bool AnyAxis(Func<double, double, bool> test)
    {
        for (int axis = 0; axis < Dimension; axis++)
        {
            if (test(min[axis], max[axis]))
            {
                return true;
            }
        }

        return false;
    }
}
