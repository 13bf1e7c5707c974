using System.Runtime.CompilerServices;

namespace PointPatterns;

/// <summary>The straight distances and the directions from points to their neighbors, at ten scales.</summary>
/// <remarks>In a large pattern only a random few points serve as centers, so the cost is linear even if all points coincide.</remarks>
internal sealed class PairProbe : Probe
{
    private const int Scales = 10;
    private const int Centers = 256;
    private const int Sectors = 3;

    /// <summary>Takes radii and sectors off the distances and angles of a lattice, where rounding would decide.</summary>
    private const double Skew = 1.00137;

    private readonly double _reach;
    private readonly double _resolution;

    // Squared, in units of the reach, and rising to 1.
    private readonly double[] _limits = new double[Scales];
    private readonly (int First, int Second)[] _planes;

    public PairProbe(Pilot pilot)
    {
        double widest = 0.45 * pilot.Window.Bounds.Diameter, power = 2.0 / Math.Max(2, pilot.Window.Space.LocalDimension);
        _reach = Skew * (pilot.Far.Length == 0 ? widest : Math.Min(widest, Pilot.Quantile(pilot.Far, 0.5)));
        double nearest = pilot.Nearest.Length == 0 ? _reach : Pilot.Quantile(pilot.Nearest, 0.02);
        double least = Math.Min(Math.Pow(0.47, power) * nearest / _reach, Math.Pow(0.031, power));
        _resolution = Math.Pow(Math.Max(pilot.Resolution / _reach, 1e-3 * least), 2);
        _planes = [.. PlanesOf(pilot.Window.Dimension)];
        string inner = string.Empty;
        for (int scale = 0; scale < Scales; scale++)
        {
            double radius = Math.Pow(least, 1 - scale / (Scales - 1.0));
            _limits[scale] = radius * radius;
            AddFeatures(inner, inner = Guard.Rounded(radius * _reach), scale);
        }
    }

    /// <summary>
    /// The pairs of axes in which directions are measured: all in up to three dimensions, and a ring of up to eight beyond.
    /// </summary>
    public static IEnumerable<(int First, int Second)> PlanesOf(int dimension) =>
        Enumerable.Range(0, dimension <= 2 ? dimension - 1 : Math.Min(dimension, 8)).Select(axis => (axis, (axis + 1) % dimension));

    public override void Measure(PointPattern pattern, Span<double> values, ref RandomStream stream)
    {
        // For each scale: the pairs, the centers whose nearest neighbor is there, and the pairs in each sector.
        int width = 2 + Sectors * _planes.Length, centers = 0, next = 0;
        Span<long> counts = stackalloc long[(Scales + 1) * width];
        var index = new PointIndex(pattern.Table.Numbers.AsSpan(0, pattern.Table.Dimension));
        List<IndexRun> runs = [];
        for (int position = 0; position < index.Count; position++)
        {
            if (index.Count <= Centers || stream.NextUniform() * index.Count < Centers)
            {
                CountAround(index, position, runs, counts, width);
                centers++;
            }
        }

        for (int i = width; i < Scales * width; i++)
        {
            counts[i] += counts[i - width];
        }

        for (int scale = 0; scale < Scales; scale++)
        {
            double pairs = counts[scale * width];
            values[next++] = pairs / centers;
            values[next++] = pairs / centers / (index.Count - 1);
            values[next++] = (double)counts[scale * width + 1] / centers;
            if (scale > 0)
            {
                values[next++] = counts[(scale - 1) * width] / pairs;
            }

            for (int sector = 2; sector < width && scale % 2 == 1; sector++)
            {
                values[next++] = counts[scale * width + sector] / pairs;
            }
        }
    }

    private void AddFeatures(string inner, string radius, int scale)
    {
        void AddSpacing(string name) =>
            Features.Add(new Feature(Topic.Spacing, name, "too few close pairs (too even)", "too many close pairs (too clustered)"));
        void AddDirection(string sector) => Features.Add(new Feature(
            Topic.Direction, $"share of pairs within {radius} that lie {sector}", "too few pairs in a direction", "too many pairs in a direction"));
        AddSpacing($"mean number of neighbors within {radius}");
        AddSpacing($"share of all pairs that are within {radius}");
        AddSpacing($"share of points with a neighbor within {radius}");
        if (scale > 0)
        {
            AddSpacing($"share of pairs within {radius} that are within {inner}");
        }

        foreach ((int first, int second) in scale % 2 == 1 ? _planes : [])
        {
            string x = Feature.AxisName(first), y = Feature.AxisName(second);
            AddDirection($"more along {x} than along {y}");
            AddDirection($"so that {y} rises with {x}");
            AddDirection($"nearer to a diagonal of {x} and {y} than to an axis");
        }
    }

    [MethodImpl(Jit.Kernel)]
    private void CountAround(PointIndex index, int position, List<IndexRun> runs, Span<long> counts, int width)
    {
        Span<double> center = index.Read(position, stackalloc double[index.Dimension]), step = stackalloc double[index.Dimension];
        index.FindNear(center, _reach, runs);
        double unit = 1 / _reach;
        int nearest = Scales;
        foreach (IndexRun run in runs)
        {
            for (int start = run.Start; start < run.End; start += Vec.Count)
            {
                Vec squares = Vec.Zero;
                for (int axis = 0; axis < center.Length; axis++)
                {
                    Vec steps = (Vector512.Create(index.Axis(axis)[start..]) - Vector512.Create(center[axis])) * unit;
                    squares += steps * steps;
                }

                ulong near = Vector512.LessThanOrEqual(squares, Vec.One).ExtractMostSignificantBits();
                for (near &= (1UL << Math.Min(Vec.Count, run.End - start)) - 1; near != 0; near &= near - 1)
                {
                    int lane = (int)ulong.TrailingZeroCount(near), scale = 0;
                    if (start + lane == position)
                    {
                        continue;
                    }

                    double square = squares[lane];
                    foreach (double limit in _limits)
                    {
                        scale += square > limit ? 1 : 0;
                    }

                    nearest = Math.Min(nearest, scale);
                    for (int axis = 0; axis < step.Length; axis++)
                    {
                        step[axis] = (index.Axis(axis)[start + lane] - center[axis]) * unit;
                    }

                    CountPair(step, counts.Slice(scale * width, width));
                }
            }
        }

        counts[nearest * width + 1]++;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CountPair(ReadOnlySpan<double> step, Span<long> counts)
    {
        counts[0]++;
        for (int plane = 0; plane < _planes.Length; plane++)
        {
            // The cosine and sine of twice the angle, times the squared length. Duplicates have no direction.
            double x = step[_planes[plane].First], y = step[_planes[plane].Second], cos = x * x - y * y, sin = 2 * x * y;
            if (x * x + y * y > _resolution)
            {
                counts[2 + Sectors * plane] += cos > (Skew - 1) * sin ? 1 : 0;
                counts[3 + Sectors * plane] += sin > (1 - Skew) * cos ? 1 : 0;
                counts[4 + Sectors * plane] += Math.Abs(sin) > Skew * Math.Abs(cos) ? 1 : 0;
            }
        }
    }
}
