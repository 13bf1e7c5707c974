using System.Runtime.CompilerServices;

namespace PointPatterns;

/// <summary>Points on rays from one place inside a cap, or inside an overlap of balls and a box.</summary>
/// <remarks>
/// Cells would lose points at the curved edge, and that jump makes quasi-Monte Carlo slow. A ray just ends there, and its length is a
/// continuous weight.
/// </remarks>
internal sealed class Fan(Bounds box, BallRegion[] balls, Point hub)
{
    /// <summary>In more dimensions the weights vary too much.</summary>
    private const int MaxDimension = 6;

    /// <summary>A bound on the rays' lengths.</summary>
    private double Longest => balls.Select(ball => hub.DistanceTo(ball.Center) + ball.Radius).Append(Euclid.Distance(
        [.. box.Min.Select((low, axis) => Math.Max(hub[axis] - low, box.Max[axis] - hub[axis]))], new double[box.Dimension])).Min();

    /// <summary>Null for other shapes, and for those that cells follow exactly.</summary>
    public static Outset? At(Strand.Stop stop)
    {
        Cut[] cuts = [.. stop.Zone.Unpadded.Where(limit => limit is BallRegion or BoxRegion or OverlapRegion).Select(Cut.Of)];
        return stop.IsSpot || stop.Zone.Bounds.IsEmpty || stop.Zone.Dimension is 1 or > MaxDimension ? null
            : stop.Zone.Space is SphereSpace round ? OnCap(stop, round, cuts)
            : stop.Zone.Space.IsSolid ? InOverlap(stop, cuts)
            : null;
    }

    /// <summary>A uniform step from the pole of the smallest cap.</summary>
    private static Outset? OnCap(Strand.Stop stop, SphereSpace space, Cut[] cuts)
    {
        SphereRegion sphere = space.Sphere;
        if (cuts.SelectMany(cut => cut.CapsOn(sphere)).OrderBy(cap => cap.Share).ToArray() is not [{ Share: > 0 } smallest, ..])
        {
            return null;
        }

        Kernel step = Kernel.Uniform(sphere.Radius * Math.Atan2(smallest.Rim, smallest.Height));
        double[] pole = Cut.On(sphere, smallest.Pole);
        double measure = space.CapMeasure(step.Scale);
        return WeighedStep.KeepsOrder(step, space) ? Weighed(stop, Spread, Lens.BallVolume(space.LocalDimension, step.Scale)) : null;

        void Spread(PointBlock points, Column weights, ref Mask alive, ref LaneStream lanes)
        {
            for (int axis = 0; axis < pole.Length; axis++)
            {
                points.Vectors(axis).Fill(Vector512.Create(pole[axis]));
            }

            foreach (ref Vec weight in weights.Vectors(points.Count))
            {
                weight *= measure;
            }

            WeighedStep.Take(points, weights, step, space, ref lanes);
        }
    }

    private static Outset? InOverlap(Strand.Stop stop, Cut[] cuts)
    {
        Zone zone = stop.Zone;
        BallRegion[] balls = [.. cuts.SelectMany(cut => cut.Balls).Distinct()];
        if (balls.Length == 0 || (zone.Dimension <= 3 && zone.AsRegion is BallRegion) || zone.Cover is not { } cover)
        {
            return null;
        }

        // The mean of points of a convex set is inside it.
        using var sample = new PointBlock(zone.Dimension, Column.Capacity);
        LaneStream even = LaneStream.Evenly(default, 0);
        cover.Fill(sample, ref even);
        Mask inside = Mask.First(sample.Count);
        Array.ForEach([new BoxRegion(zone.Bounds), .. balls], (Region part) => part.Restrict(sample, 0, ref inside));
        if (inside.Count() == 0)
        {
            return null;
        }

        double[] middle = [.. Enumerable.Range(0, zone.Dimension).Select(axis => inside.Sum(sample[axis]) / inside.Count())];
        var fan = new Fan(zone.Bounds, balls, Point.Of(middle));
        return Weighed(stop, fan.Spread, Lens.BallVolume(zone.Dimension, fan.Longest));
    }

    private static Outset? Weighed(Strand.Stop stop, Outset.Spreader spread, double heaviest)
    {
        return Interval.Times(heaviest, stop.Ceiling) is var mass && double.IsFinite(mass) ? new Outset(SpreadAndWeigh, mass, 0) : null;

        void SpreadAndWeigh(PointBlock points, Column weights, ref Mask alive, ref LaneStream lanes)
        {
            spread(points, weights, ref alive, ref lanes);
            Factor.Weigh(stop.Factors, stop.Zone, points, ref alive, weights);
        }
    }

    /// <summary>Shortens the rays to where they leave a ball. The hub is inside, so that is the greater root.</summary>
    [MethodImpl(Jit.Kernel)]
    private void EndAt(BallRegion ball, PointBlock directions, Span<Vec> lengths)
    {
        using Column column = Column.Rent();
        Span<Vec> along = column.Vectors(directions.Count);
        along.Clear();
        for (int axis = 0; axis < directions.Dimension; axis++)
        {
            Span<Vec> parts = directions.Vectors(axis);
            double toCenter = ball.Center[axis] - hub[axis];
            for (int i = 0; i < along.Length; i++)
            {
                along[i] += parts[i] * toCenter;
            }
        }

        double apart = hub.DistanceTo(ball.Center);
        Vec room = Vector512.Create(Math.Max(0, (ball.Radius - apart) * (ball.Radius + apart)));
        for (int i = 0; i < along.Length; i++)
        {
            lengths[i] = Vector512.MinNative(lengths[i], along[i] + Vector512.Sqrt(along[i] * along[i] + room));
        }
    }

    /// <summary>The same for the two faces across an axis.</summary>
    [MethodImpl(Jit.Kernel)]
    private void EndAt(int axis, ReadOnlySpan<Vec> parts, Span<Vec> lengths)
    {
        Vec back = Vector512.Create(hub[axis] - box.Min[axis]), ahead = Vector512.Create(box.Max[axis] - hub[axis]);
        for (int i = 0; i < lengths.Length; i++)
        {
            Vec room = Vector512.ConditionalSelect(Vector512.LessThan(parts[i], Vec.Zero), back, ahead);
            lengths[i] = Vector512.MinNative(lengths[i], room / Vector512.Abs(parts[i]));
        }
    }

    [MethodImpl(Jit.Kernel)]
    private void Spread(PointBlock points, Column weights, ref Mask alive, ref LaneStream lanes)
    {
        int dimension = points.Dimension;
        using Column column = Column.Rent(), uniforms = Column.Rent();
        Span<Vec> lengths = column.Vectors(points.Count), shares = uniforms.Vectors(points.Count), products = weights.Vectors(points.Count);
        Isotropic.FillRadii(shares, dimension, 1, ref lanes);
        WeighedStep.FillDirections(points, ref lanes);
        lengths.Fill(Vector512.Create(double.MaxValue));
        foreach (BallRegion ball in balls)
        {
            EndAt(ball, points, lengths);
        }

        for (int axis = 0; axis < dimension; axis++)
        {
            EndAt(axis, points.Vectors(axis), lengths);
        }

        double unit = Lens.BallVolume(dimension, 1);
        for (int i = 0; i < lengths.Length; i++)
        {
            products[i] *= VectorEvaluator.WholePower(lengths[i], dimension) * unit;
            lengths[i] *= shares[i];
        }

        points.Scale(column);
        points.Shift(hub);
    }
}
