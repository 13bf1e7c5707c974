namespace PointPatterns;

/// <summary>
/// The mean count of a process, strand by strand: by quadrature where nothing moves, and otherwise by <see cref="StrandWalk"/>.
/// </summary>
internal static class MeanMeasure
{
    public static double? Of(PointProcess process, Demand demand) =>
        process.Strands(demand) is { } strands ? Sum(strands)?.IfAccurate : null;

    /// <summary>To a percent, and null if that takes more than a moment: for pictures and reports.</summary>
    public static double? Roughly(PointProcess process, Demand demand) => process.Strands(demand) is { } strands ? Roughly(strands) : null;

    public static double? Roughly(IReadOnlyList<Strand> strands) =>
        Sum(strands, (value, _) => 0.01 * value, 0, Race.ShortWork / 10) is { } mass
        && mass.Error <= 0.02 * mass.Value + Demand.MissedPoints ? mass.Value : null;

    /// <summary>The mass that the strands bring. Without <paramref name="allowed"/>, the error aimed at is the promised share of it
    /// and of what it will be added to, which is <paramref name="known"/>.</summary>
    public static Estimate? Sum(IReadOnlyList<Strand> strands, double? allowed = null, double known = 0) =>
        Sum(strands, (value, open) => allowed / open ?? 0.99 * Estimate.Accuracy * value, known, Race.FullWork);

    /// <summary>The same, aiming at an error of this share.</summary>
    public static Estimate? Within(IReadOnlyList<Strand> strands, double share) =>
        Sum(strands, (value, _) => share * value, 0, Race.FullWork);

    /// <summary>The region where all hold, in the space of the first; null if it is empty. False if it can't be measured.</summary>
    public static bool TryOverlap(IEnumerable<Zone> zones, out Region? overlap)
    {
        Region[] regions = [.. zones.SelectMany(zone => zone.Regions)];
        overlap = regions[0];
        try
        {
            foreach (Region region in regions.Skip(1))
            {
                overlap = overlap is null || region.Space.LocalDimension < overlap.Space.LocalDimension ? null : overlap.Overlap(region);
            }

            return true;
        }
        catch (ArgumentException)
        {
            return false;
        }
    }

    private static Estimate? Sum(IReadOnlyList<Strand> strands, Func<double, int, double> allowed, double known, double work)
    {
        double?[] exact = [.. strands.Select(strand => strand.Divisor is null ? Exactly(strand) : null)];
        Strand[] open = [.. strands.Where((_, i) => exact[i] is null)];
        double sure = exact.Sum() ?? 0;
        var masses = new Estimate[open.Length];
        for (int i = 0; i < open.Length; i++)
        {
            if (Mass(open[i], Allowed) is not { } mass)
            {
                return null;
            }

            masses[i] = mass;
        }

        // A faint strand can't be had to a share of its own mass, but it may use what the others have left of their errors.
        int[] unsettled = [.. Enumerable.Range(0, open.Length).Where(i => !(masses[i].Error <= Allowed(masses[i].Value)))];
        double spare = masses.Where((_, i) => !unsettled.Contains(i)).Sum(mass => Allowed(mass.Value) - mass.Error) / unsettled.Length;
        foreach (int i in unsettled.Where(i => spare > Allowed(masses[i].Value) && masses[i].Error > spare))
        {
            masses[i] = Mass(open[i], value => Allowed(value) + spare) ?? masses[i];
        }

        return masses.Aggregate(new Estimate(sure, 0), (sum, next) => sum + next);

        double Allowed(double value) => allowed(value + (known + sure) / open.Length, open.Length) + Demand.MissedPoints / 2 / open.Length;

        Estimate? Mass(Strand strand, Func<double, double> error) =>
            strand.Divisor is null ? Numerically(strand, error, work) : Normalized(strand, error, work);
    }

    /// <summary>The mass of a strand over that of its divisor. The errors of the two are added.</summary>
    private static Estimate? Normalized(Strand strand, Func<double, double> allowed, double work)
    {
        (Strand whole, Func<SamplingException> ifEmpty) = strand.Divisor!.Value;
        double share = Math.Min(0.01, allowed(strand.Scale) / strand.Scale);
        if (MassOf(whole, value => share / 3 * value, work) is not { } divisor)
        {
            return null;
        }

        if (!(divisor.Value > divisor.Error))
        {
            return divisor.Error == 0 ? throw ifEmpty() : null;
        }

        if (!strand.Moves
            && strand.Legs.TrueForAll(leg => leg.To is { Factors: [], Chance: null } && leg.To.Zone.Covers(strand.Home.Zone.AsRegion!)))
        {
            return new Estimate(strand.Scale, 0);
        }

        double doubt = divisor.Error / (divisor.Value - divisor.Error);
        Strand divided = strand with { Scale = strand.Scale / divisor.Value, Divisor = null };
        return MassOf(divided, value => allowed(value) - doubt * value, work) is { } mass
            ? mass with { Error = mass.Error + doubt * mass.Value }
            : null;
    }

    private static Estimate? MassOf(Strand strand, Func<double, double> allowed, double work) =>
        Exactly(strand) is { } mass ? new Estimate(mass, 0) : Numerically(strand, allowed, work);

    /// <summary>A short walk settles most strands. A lattice is quicker than a long one, where the shapes allow it.</summary>
    private static Estimate? Numerically(Strand strand, Func<double, double> allowed, double work)
    {
        var race = new Race(StrandWalk.Ways(strand));
        Estimate? walked = race.Run(allowed, Math.Min(work, Race.ShortWork));
        return work <= Race.ShortWork || walked?.Error <= allowed(walked?.Value ?? 0) ? walked
            : Lineage.Of(strand)?.Seen(value => allowed(value * strand.Scale) / strand.Scale)?.Times(strand.Scale) is { } summed
                && !(Math.Abs(summed.Value - (walked?.Value ?? summed.Value)) > summed.Error + 2 * walked?.Error) ? summed
            : race.Run(allowed, work);
    }

    private static double? Exactly(Strand strand)
    {
        Strand.Stop[] stops = [strand.Home, .. strand.Legs.Select(leg => leg.To)];
        if (strand.Scale == 0 || strand.Points?.Count == 0 || Array.Exists(stops, stop => stop.Zone.Bounds.IsEmpty))
        {
            return 0;
        }

        if (strand.End.Zone.Regions.FirstOrDefault() is SpotRegion spot)
        {
            return strand switch
            {
                { Moves: false } => AtSpot(strand, stops, spot),
                { Points: { } from, Legs: [{ Kernel: { Scale: > 0 } kernel } leg] } when spot.Space.IsSolid =>
                    strand.Scale * PointMasses.At(leg.To, spot.Bounds.Min) * PointMasses.Of(new Strand(1, strand.Home, from))!
                        .Select((weight, row) =>
                            weight * Math.Exp(kernel.LogDensity(spot.Dimension, spot.At.DistanceTo(from.PointAt(row)))))
                        .Sum(),
                _ => strand.Reverse() is { } back && Landing.Absorb(back) is { Legs: [], Points: not null } landed
                    ? PointMasses.Of(landed)!.Single()
                    : null,
            };
        }

        if (strand.Points is not null)
        {
            return PointMasses.Of(strand)?.Sum();
        }

        if (strand.Moves || strand.End.Chance is not null || !TryOverlap(stops.Select(stop => stop.Zone), out Region? region))
        {
            return null;
        }

        return region is null ? 0 : strand.Scale * Integrate([.. stops.SelectMany(stop => stop.Factors)], region);
    }

    /// <summary>Fixed points, and mass on a curve in a solid window, have no density.</summary>
    private static double? AtSpot(Strand strand, Strand.Stop[] stops, SpotRegion spot)
    {
        double value = stops.Reverse().Aggregate(
            strand.Scale, (product, stop) => product == 0 ? 0 : product * Math.Max(0, PointMasses.At(stop, spot.At.ToArray())));
        int own = strand.Points is null ? strand.Home.Zone.Space.LocalDimension : 0, seen = spot.Space.LocalDimension;
        return value == 0 || own > seen ? 0 : own == seen ? value : null;
    }

    /// <summary>Formulas can be shifted, so the integral is taken in the coordinates of the one factor that can't.</summary>
    private static double? Integrate(Factor[] factors, Region region)
    {
        if (factors.Length == 0)
        {
            return region.Measure;
        }

        IEnumerable<Factor> framed = factors.Where(factor => factor.Field.Tape is not { IsOpaque: false, Grids: [] });
        Point[] frames = [.. framed.Select(factor => factor.Offset).Distinct()];
        if (frames.Length > 1)
        {
            return null;
        }

        Point frame = frames.Length == 1 ? frames[0] : Point.Origin(region.Dimension);
        Field product = Field.From(factors.Select(factor => factor.Field.Root.Shift(factor.Offset - frame)).Aggregate((a, b) => a * b));
        return Integrator.TryIntegrate(
            product, frame.IsOrigin ? region : region.Translate(Point.Origin(region.Dimension) - frame), Estimate.Accuracy / 20);
    }
}
