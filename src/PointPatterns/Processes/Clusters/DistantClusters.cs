namespace PointPatterns;

/// <summary>The clusters of Poisson parents beyond a pad, found through their children in the zone.</summary>
/// <remarks>
/// Draw a child in the zone and step back, further than the pad, to its parent. Add the child's siblings. A cluster with n points in the
/// zone is found this way n times too often, so it is kept with probability 1/n.
/// </remarks>
internal sealed class DistantClusters(double candidates, DistantClusters.Zones zones, Brood brood, List<Stage> stages, Schema schema)
    : Plan(candidates, candidates)
{
    private const int CandidatesPerTask = 512;

    /// <summary>The first child's coordinates ride along with its parent as marks, under reserved names.</summary>
    private readonly string[] _childAxes = [.. Enumerable.Range(0, zones.Seen.Dimension).Select(Schema.AxisName)];
    private readonly PoissonLaw _count = new(candidates);
    private readonly Region _cover = zones.Seen.Cover!;
    private readonly int _dimension = zones.Seen.Dimension;

    protected override BlockSource OwnOpen(Seed key, RunContext run)
    {
        var stream = new RandomStream(key);
        long count = _count.Draw(ref stream);
        run.RequireRoom(count);
        return Nursery.Raise((int)((count + CandidatesPerTask - 1) / CandidatesPerTask), schema, _dimension, run, (task, nursery) =>
            Raise((int)Math.Min(CandidatesPerTask, count - (long)task * CandidatesPerTask), key.Derive(Purpose.Part, task), nursery));
    }

    private PointTable Raise(int count, Seed key, Nursery nursery)
    {
        var stream = new RandomStream(key);
        using var parents = new MarkedBlock(_dimension) { Count = count };
        FindParents(parents, key, ref stream);
        for (int i = 0; i < stages.Count; i++)
        {
            stages[i].Apply(parents, key.Derive(Purpose.Stage, i), 0, nursery.Run);
        }

        using var steps = new PointFeed(_dimension, key.Derive(Purpose.Part, 0), brood.Kernel.Fill);
        using var places = new PointFeed(_dimension, key.Derive(Purpose.Part, 1), _cover.Fill);
        Span<double> parent = stackalloc double[_dimension], child = stackalloc double[_dimension];
        for (int row = 0; row < parents.Count; row++)
        {
            int start = nursery.Count;
            for (int axis = 0; axis < _dimension; axis++)
            {
                child[axis] = parents.Mark(_childAxes[axis]).Values[row];
            }

            nursery.Add(child, row);
            if (!brood.Offspring.IsOne && !TryAddSiblings(parents.Read(row, parent), row, steps, places, nursery, ref stream))
            {
                nursery.Truncate(start);
            }

            for (int kept = start; kept < nursery.Count; kept++)
            {
                nursery.CountDrawn();
            }
        }

        return parents.ToTable(schema);
    }

    private void FindParents(MarkedBlock points, Seed key, ref RandomStream stream)
    {
        var lanes = new LaneStream(key, 0);
        _cover.Fill(points, ref lanes);
        zones.Seen.Clip(points, _cover);
        for (int axis = 0; axis < _dimension; axis++)
        {
            points.Values(axis).CopyTo(points.Mark(_childAxes[axis]).Values);
        }

        if (zones is { Pad: { } pad, Near: { } near })
        {
            using var steps = new PointBlock(_dimension, points.Count);
            using Column lengths = Column.Rent();
            Isotropic.FillSphere(steps, 1, ref lanes);
            foreach (ref double length in lengths.Values[..points.Count])
            {
                length = brood.Kernel.DrawLengthBeyond(_dimension, pad, ref stream);
            }

            steps.Scale(lengths);
            points.Add(steps);
            Mask distant = Mask.First(points.Count), drawnDirectly = distant;
            near.Restrict(points, ref drawnDirectly);
            distant.DropAll(drawnDirectly);
            points.Keep(distant);
        }
        else
        {
            Stepper.Step(points, brood.Kernel, ref lanes);
        }

        zones.Valid?.Clip(points);
    }

    /// <summary>Adds the siblings in the zone. Gives up as soon as they are too many for the cluster to be kept.</summary>
    private bool TryAddSiblings(
        ReadOnlySpan<double> parent, int row, PointFeed steps, PointFeed places, Nursery nursery, ref RandomStream stream)
    {
        // Where few steps would land in the zone, siblings are proposed in the zone instead, and thinned by the kernel's density.
        double logPeak = brood.Kernel.LogDensity(_dimension, _cover.Bounds.DistanceTo(parent));
        double share = Math.Exp(logPeak) * _cover.Measure;
        bool proposeInZone = share is > 0 and < 0.5;
        long siblings = brood.Offspring.DrawSiblings(ref stream, brood.Keep * (proposeInZone ? share : 1));
        double most = 1 / stream.NextUniform();
        Span<double> child = stackalloc double[_dimension];
        for (long seen = 1; siblings > 0; siblings--)
        {
            if (siblings % 65536 == 0)
            {
                nursery.Run.ThrowIfCanceled();
            }

            if (proposeInZone)
            {
                double logDensity = brood.Kernel.LogDensity(_dimension, Euclid.Distance(places.Next(child), parent));
                if (stream.NextUniform() > Math.Exp(logDensity - logPeak))
                {
                    continue;
                }
            }
            else
            {
                steps.Next(child);
                for (int axis = 0; axis < _dimension; axis++)
                {
                    child[axis] += parent[axis];
                }
            }

            if (!zones.Seen.Holds(child))
            {
                continue;
            }

            if (++seen > most)
            {
                return false;
            }

            if (seen % 65536 == 0)
            {
                nursery.Run.RequireRoom(seen, 4 * _dimension);
            }

            nursery.Add(child, row);
        }

        return true;
    }

    /// <summary>
    /// Where children are wanted; the pad, and the zone of the parents within it, if any; and where fields are valid, if any.
    /// </summary>
    internal sealed record Zones(Zone Seen, double? Pad, Zone? Near, Zone? Valid);
}
