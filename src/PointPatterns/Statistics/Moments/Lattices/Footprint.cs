namespace PointPatterns;

/// <summary>The weight that a stop gives to each place, 0 outside its regions, ready to be put on lattices.</summary>
internal sealed class Footprint
{
    private const int Stencil = LatticeAxis.Stencil;

    private static readonly GaussRule Rule = GaussRule.Of(4);

    private readonly Factor[] _factors;
    private readonly Region? _region;
    private readonly Segment2D[]? _edges;
    private readonly Lazy<Estimate?> _mass;
    private readonly Bounds _checked;
    private readonly bool _isConfined;
    private bool _isTooRough;

    private Footprint(Factor[] factors, Region? region, Bounds needed, bool isConfined)
    {
        (_factors, _region, _checked, _isConfined) = (factors, region, needed, isConfined);
        _edges = region switch
        {
            PolygonRegion => Segment2D.BoundaryOf(region),
            OverlapRegion { Dimension: 2 } overlap => Segment2D.BoundaryOf(overlap.Outline),
            BallRegion { Dimension: 2 } => Segment2D.BoundaryOf(CutPolygons.Inside(Cut.Of(region), region.Measure)),
            _ => null,
        };
        _mass = new(() => MeanMeasure.Sum([new Strand(1, new Strand.Stop(new Zone(region ?? new BoxRegion(needed)), factors))]));
    }

    /// <summary>The region outside of which the weight is 0, if there is one.</summary>
    public Region? Region => _region;

    public bool IsPlain => _region is null && _factors.Length == 0;

    /// <summary>Whether it has fields that reach into the stretched ends of a lattice.</summary>
    public bool IsOpenEnded => _factors.Length > 0 && _region is null && !_isConfined;

    public bool IsBox => _region is BoxRegion && _factors.Length == 0;

    /// <summary>The footprint of a stop, which matters only within a box. Null if its shape has no method here, or is empty.</summary>
    public static Footprint? Of(Strand.Stop stop, Bounds matters, Bounds near)
    {
        Zone[] zones = [.. stop.Zone.Unpadded.Select(limit => new Zone(limit))];
        Region? region = null;
        static bool CanBeScanned(Region? overlap) => overlap is { Space.IsSolid: true }
            and (BoxRegion or PolygonRegion or BallRegion { Dimension: <= 3 } or OverlapRegion { Dimension: <= 3 });
        Zone[] Limits() => matters.IsFinite ? [.. zones, new Zone(new BoxRegion(matters))] : zones;
        if (zones.Length > 0 && !(MeanMeasure.TryOverlap(Limits(), out region) && CanBeScanned(region)))
        {
            return null;
        }

        Bounds needed = near.Intersect(stop.Zone.Bounds);
        return stop.Chance is null && needed.IsSolid ? new Footprint(stop.Factors, region, needed, matters.IsFinite) : null;
    }

    /// <summary>The weights on a lattice. Null if it is too coarse for the fields, as told by their integral.</summary>
    public double[]? On(NodeLattice lattice)
    {
        double step = lattice.Axes[0].Step;
        if (_factors.Length > 0 && _region is { Dimension: 3, Bounds: var box } && box.Diameter < 10 * step)
        {
            // Fields may change within a step, so a small region gets a lattice of its own.
            double finer = box.Diameter / (31 + box.Diameter / step);
            var own = new NodeLattice([.. box.Min.Zip(box.Max, (low, high) => LatticeAxis.Over(low, high, Math.Min(finer, step / 3)))]);
            return On(own) is { } detailed ? lattice.Gather(own, detailed) : null;
        }

        double[] weights = _region is null ? NodeLattice.Outer(lattice.Axes.Select(axis => Array.ConvertAll(axis.Nodes, _ => 1.0)))
            : _edges is not null ? OfPolygon(lattice, _edges)
            : _region is BoxRegion || _region.Dimension == 1 ? OfBox(lattice, _region.Bounds)
            : OfSolid(lattice, _region);
        if (_factors.Length == 0)
        {
            return weights;
        }

        // A raster by itself hides nothing between its edges, so it needs no check.
        bool canScan = lattice.Axes.Length <= 2 && (_region is not null || _isConfined);
        if (canScan && Array.TrueForAll(_factors, factor => factor.Field.Tape is { Grids: [_], IsOpaque: false, Steps.Length: <= 5 }))
        {
            double ceiling = _factors.Aggregate(
                _region?.Measure ?? _checked.Volume, (most, factor) => most * Supremum.Of(factor.Field, _checked.Minus(factor.Offset)));
            return Scan(lattice, ceiling);
        }

        if (_mass.Value is not { Value: var known })
        {
            return null;
        }

        // A smooth field needs only its values at the nodes.
        bool isRaster = Array.Exists(_factors, factor => factor.Field.Tape.Grids.Length > 0);
        Array.ForEach(_factors, factor => Multiply(lattice, factor, weights));
        double missed = Math.Abs(lattice.Integrate(weights, _region is null ? OfBox(lattice, _checked) : null) - known);
        if (!canScan || (!isRaster && missed <= Estimate.Accuracy / 10 * known))
        {
            return !isRaster && missed <= Estimate.Accuracy * known ? weights : null;
        }

        return Scan(lattice, known) is { } scanned && Math.Abs(lattice.Integrate(scanned) - known) <= Estimate.Accuracy / 5 * known
            ? scanned
            : null;
    }

    /// <summary>
    /// A bound on what the fields could hide from the integral of their product with some values, where no check of their own integral
    /// reaches: between the sparse nodes to which Cauchy steps lead.
    /// </summary>
    public double Hidden(NodeLattice lattice, double[] values)
    {
        double hidden = 0;
        for (int node = 0; node < values.Length && IsOpenEnded; node++)
        {
            if (lattice.Around(node) is var box && _checked.DistanceTo(box.Center) > 0)
            {
                hidden += Interval.Times(Factor.Doubt(_factors, box, 4).Hidden, Math.Abs(values[node]) * box.Volume);
            }
        }

        return hidden;
    }

    private double[]? Scan(NodeLattice lattice, double mass)
    {
        double[]? scanned = _isTooRough ? null : new RowScan(lattice, _factors, _region ?? new BoxRegion(_checked), mass).Run();
        _isTooRough = scanned is null;
        return scanned;
    }

    private static double[] OfBox(NodeLattice lattice, Bounds box) =>
        NodeLattice.Outer(lattice.Axes.Select((axis, i) => axis.Indicator(box.Min[i], box.Max[i])));

    /// <summary>Nodes just outside a region carry some of its weight, so the field is continued there, unchecked.</summary>
    private static void Multiply(NodeLattice lattice, Factor factor, double[] weights)
    {
        using var points = new PointBlock(lattice.Axes.Length, Column.Capacity);
        for (int start = 0; start < weights.Length; start += Column.Capacity)
        {
            points.Count = Math.Min(Column.Capacity, weights.Length - start);
            for (int axis = 0, stride = 1; axis < points.Dimension; stride *= lattice.Axes[axis++].Count)
            {
                double[] nodes = lattice.Axes[axis].Nodes;
                Span<double> places = points.Values(axis);
                for (int i = 0; i < places.Length; i++)
                {
                    places[i] = nodes[(start + i) / stride % nodes.Length];
                }
            }

            factor.MultiplyUnchecked(points, weights.AsSpan(start));
        }
    }

    /// <summary>By Green's theorem: each bit of the boundary adds or takes away all that lies to its left.</summary>
    private static double[] OfPolygon(NodeLattice lattice, Segment2D[] edges)
    {
        (LatticeAxis across, LatticeAxis up) = (lattice.Axes[0], lattice.Axes[1]);
        double[] jumps = new double[lattice.Count], left = new double[Stencil], rows = new double[Stencil];
        foreach (Segment2D edge in edges)
        {
            Vector2D end = edge.At(1);
            double from = 0;
            foreach (double to in across.Crossings(edge.Start.X, end.X).Concat(up.Crossings(edge.Start.Y, end.Y)).Append(1).Order())
            {
                for (int node = 0; node < Rule.Nodes.Length; node++)
                {
                    Vector2D place = edge.At(from + (to - from) * Rule.Nodes[node]);
                    int at = across.ShareBelow(place.X, left) + across.Count * up.Share(place.Y, rows);
                    double rise = (end.Y - edge.Start.Y) * (to - from) * Rule.Weights[node] / up.Step;
                    for (int j = 0; j < Stencil; j++)
                    {
                        AddJumps(jumps, at + j * across.Count, left, rise * rows[j]);
                    }
                }

                from = to;
            }
        }

        return AddUp(jumps, across.Count);
    }

    /// <summary>What balls and a box have in common in space, from its chords along the first axis.</summary>
    private static double[] OfSolid(NodeLattice lattice, Region region)
    {
        Cut cut = Cut.Of(region);
        Bounds box = region.Bounds;
        LatticeAxis[] axes = lattice.Axes;
        double[] jumps = new double[lattice.Count], enters = new double[Stencil], leaves = new double[Stencil];
        double[] rows = new double[Stencil], layers = new double[Stencil];
        foreach ((double z, double depth) in Slices((box.Min[2], box.Max[2]), axes[2].Step))
        {
            int layer = axes[2].Share(z, layers);
            foreach ((double y, double height) in Slices(Chord(1, ball => z - ball.Center[2]), axes[1].Step))
            {
                if (Chord(0, ball => double.Hypot(y - ball.Center[1], z - ball.Center[2])) is var (low, high) && low < high)
                {
                    int row = axes[1].Share(y, rows), first = axes[0].ShareBelow(low, enters), last = axes[0].ShareBelow(high, leaves);
                    for (int j = 0; j < Stencil * Stencil; j++)
                    {
                        int at = ((layer + j / Stencil) * axes[1].Count + row + j % Stencil) * axes[0].Count;
                        double weight = depth * height * layers[j / Stencil] * rows[j % Stencil];
                        AddJumps(jumps, at + last, leaves, weight);
                        AddJumps(jumps, at + first, enters, -weight);
                    }
                }
            }
        }

        return AddUp(jumps, axes[0].Count);

        (double Low, double High) Chord(int axis, Func<BallRegion, double> aside) => cut.Balls.Aggregate(
            (Low: box.Min[axis], High: box.Max[axis]),
            (range, ball) => Math.Sqrt(Math.Max(0, ball.Radius * ball.Radius - aside(ball) * aside(ball))) is var half
                ? (Math.Max(range.Low, ball.Center[axis] - half), Math.Min(range.High, ball.Center[axis] + half))
                : range);

        // Gauss nodes in an angle, which tames the square roots at the ends. Widths are in steps.
        IEnumerable<(double At, double Width)> Slices((double Low, double High) range, double step)
        {
            int panels = range.High > range.Low ? (int)(box.Diameter / step / 2 + 4 * Math.Sqrt(box.Diameter / step)) + 12 : 0;
            for (int i = 0; i < panels * Rule.Nodes.Length; i++)
            {
                (int panel, int node) = Math.DivRem(i, Rule.Nodes.Length);
                (double sin, double cos) = double.SinCosPi((panel + Rule.Nodes[node]) / panels);
                double half = (range.High - range.Low) / 2;
                yield return (range.Low + half * (1 - cos), half * sin * Math.PI * Rule.Weights[node] / panels / step);
            }
        }
    }

    private static void AddJumps(double[] jumps, int first, double[] shares, double weight)
    {
        double before = 1;
        for (int i = 0; i < Stencil; before = shares[i++])
        {
            jumps[first + i - 1] += weight * (before - shares[i]);
        }

        jumps[first + Stencil - 1] += weight * before;
    }

    /// <summary>Sums each row from its end. What rounding leaves outside the region is dropped.</summary>
    private static double[] AddUp(double[] jumps, int width)
    {
        double sum = 0, noise = 1e-11 * jumps.Max(Math.Abs);
        for (int i = jumps.Length - 1; i >= 0; i--)
        {
            sum = (i % width == width - 1 ? 0 : sum) + jumps[i];
            jumps[i] = Math.Abs(sum) > noise ? sum : 0;
        }

        return jumps;
    }
}
