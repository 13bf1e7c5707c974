namespace PointPatterns;

/// <summary>
/// The mean count of a process, strand by strand: in closed form where there is one, and otherwise by <see cref="StrandMass"/>.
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
            strand.Divisor is null ? StrandMass.Of(strand, error, work) : Normalized(strand, error, work);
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

        if (LosesNothing(strand))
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
        Exactly(strand) is { } mass ? new Estimate(mass, 0) : StrandMass.Of(strand, allowed, work);

    /// <summary>True only if all the mass of a region reaches the window, but for steps less likely than 1e-20.</summary>
    private static bool LosesNothing(Strand strand)
    {
        if (strand.Home is not { Chance: null, Zone.AsRegion: { } home } || strand.End.IsSpot
            || strand.Legs.Exists(leg => leg is not { Map: null, To: { Factors: [], Chance: null } }))
        {
            return false;
        }

        double reach = 0;
        return strand.Legs.TrueForAll(leg =>
        {
            reach += leg.Kernel?.Cut(leg.To.Zone.Space.LocalDimension) ?? 0;
            return leg.To.Zone.Unpadded.All(limit => Holds(limit, reach));
        }) && !strand.End.Zone.IsPadded;

        bool Holds(Region limit, double reach) => (limit is SphereRegion && limit.Space == home.Space)
            || (double.IsFinite(reach) && limit.Classify(home.Bounds.Grow(reach), 0) == Coverage.Inside)
            || (home is BallRegion ball && limit.Space.IsSolid && limit.Surrounds(ball.Center.ToArray(), ball.Radius + reach))
            || (reach == 0 && TryOverlap([new Zone(home), new Zone(limit)], out Region? both)
                && both?.Measure >= (1 - 1e-13) * home.Measure);
    }

    private static double? Exactly(Strand strand)
    {
        Strand.Stop[] stops = strand.Stops;
        if (strand.Scale == 0 || strand.Points?.Count == 0 || Array.Exists(stops, stop => stop.Zone.Bounds.IsEmpty))
        {
            return 0;
        }

        if (strand.End.Zone.Regions.FirstOrDefault() is SpotRegion spot)
        {
            return strand switch
            {
                { Moves: false } => AtSpot(strand, stops, spot),
                { Points: { } from } when spot.Space.IsSolid && OneStep(strand) is { } step =>
                    strand.Scale * PointMasses.At(strand.End, spot.Bounds.Min) * PointMasses.Of(new Strand(1, strand.Home, from))!
                        .Select((weight, row) => weight * step.At(spot.At.DistanceTo(from.PointAt(row)))).Sum(),
                _ => strand.Reverse() is { } back && Landing.Absorb(back) is { Legs: [], Points: not null } landed
                    ? PointMasses.Of(landed)!.Single()
                    : null,
            };
        }

        if (strand.Points is not null)
        {
            return PointMasses.Of(strand)?.Sum();
        }

        if (strand is { Moves: true, Home.Factors: [] } && LosesNothing(strand))
        {
            return strand.Scale * strand.Home.Zone.AsRegion!.Measure;
        }

        if (strand.Moves || strand.End.Chance is not null || !TryOverlap(stops.Select(stop => stop.Zone), out Region? region))
        {
            return null;
        }

        return region is null ? 0 : Array.TrueForAll(stops, stop => stop.Factors is []) ? strand.Scale * region.Measure : null;
    }

    /// <summary>The density of all of a strand's steps together, if nothing else happens between its ends.</summary>
    private static RadialDensity? OneStep(Strand strand) =>
        strand.Legs.TrueForAll(leg => leg is { Map: null, Kernel.Scale: > 0 }) && strand.Legs.SkipLast(1).All(leg => leg.To.IsPlain)
        && strand.Legs.Count <= RadialDensity.MaxSummed && (strand.Legs.Count == 1 || strand.End.Zone.Dimension <= Shells.MaxDimension)
            ? RadialDensity.OfSum(strand.Legs.Select(leg => leg.Kernel!), strand.End.Zone.Dimension)
            : null;

    /// <summary>Fixed points, and mass on a curve in a solid window, have no density.</summary>
    private static double? AtSpot(Strand strand, Strand.Stop[] stops, SpotRegion spot)
    {
        double value = stops.Reverse().Aggregate(
            strand.Scale, (product, stop) => product == 0 ? 0 : product * Math.Max(0, PointMasses.At(stop, spot.At.ToArray())));
        int own = strand.Points is null ? strand.Home.Zone.Space.LocalDimension : 0, seen = spot.Space.LocalDimension;
        return value == 0 || own > seen ? 0 : own == seen ? value : null;
    }
}
