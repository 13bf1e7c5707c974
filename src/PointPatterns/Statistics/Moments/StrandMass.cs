namespace PointPatterns;

/// <summary>The mass of a strand that has no closed form. The methods are tried from the quickest on.</summary>
internal static class StrandMass
{
    /// <summary>The relative error at which the quadrature of a field aims at first.</summary>
    private const double FirstGoal = Estimate.Accuracy / 5;

    /// <summary>The result may have more than the error that is allowed for its value.</summary>
    public static Estimate? Of(Strand strand, Func<double, double> allowed, double work)
    {
        Estimate? walked = null;
        double Unscaled(double value) => allowed(Math.Abs(value) * strand.Scale) / strand.Scale;

        // Each method must agree with the walk so far.
        Estimate? IfSettled(Estimate? mass) => mass is var (value, error) && error <= allowed(value)
            && !(Math.Abs(value - walked?.Value ?? 0) > error + 2 * walked?.Error) ? mass : null;
        Estimate? ByProducts() => IfSettled(ProductMass.Of(strand, Unscaled)?.Times(strand.Scale));

        if (strand is { Moves: false, Points: null, End.IsSpot: false } && (ByProducts()
            ?? IfSettled(Rings.Integrate(strand.Stops, Unscaled)?.Times(strand.Scale))
            ?? IfSettled(ByCells(strand, allowed))) is { } atRest)
        {
            return atRest;
        }

        Strand joined = strand.Joined();
        var race = new Race(StrandWalk.Ways(joined));
        if (work <= Race.ShortWork)
        {
            return race.Run(allowed, work);
        }

        Estimate? ByWalk(double limit) => IfSettled(walked = race.Run(allowed, limit) ?? walked);

        // Series on spheres, and lattices that reach into Cauchy tails, are slower than most walks.
        bool walksFirst = !strand.End.Zone.Space.IsSolid || strand.Legs.Exists(leg => leg.Kernel is CauchyKernel);
        return ByWalk(Race.ShortWork / 50)
            ?? (strand.Moves ? ByProducts() : null)
            ?? (walksFirst ? ByWalk(Race.ShortWork) : null)
            ?? (Lineage.Of(joined) is { } line ? IfSettled(new LatticeLineage(line).Seen(Unscaled)?.Times(strand.Scale)) : null)
            ?? race.Run(allowed, work);
    }

    /// <summary>Formulas can be shifted, so the integral is taken in the coordinates of the one factor that can't.</summary>
    private static Estimate? ByCells(Strand strand, Func<double, double> allowed)
    {
        Factor[] factors = [.. strand.Stops.SelectMany(stop => stop.Factors)];
        IEnumerable<Factor> framed = factors.Where(factor => factor.Field.Tape is not { IsOpaque: false, Grids: [] });
        Point[] frames = [.. framed.Select(factor => factor.Offset).Distinct()];
        if (factors.Length == 0 || frames.Length > 1 || strand.End.Chance is not null
            || !MeanMeasure.TryOverlap(strand.Stops.Select(stop => stop.Zone), out Region? region) || region is null)
        {
            return null;
        }

        Point frame = frames.Length == 1 ? frames[0] : Point.Origin(region.Dimension);
        Field product = Field.From(factors.Select(factor => factor.Field.Root.Shift(factor.Offset - frame)).Aggregate((a, b) => a * b));
        region = frame.IsOrigin ? region : region.Translate(Point.Origin(region.Dimension) - frame);
        Estimate? To(double goal) =>
            Integrator.TryIntegrate(product, region, goal) is var (value, error) ? new Estimate(value, error).Times(strand.Scale) : null;

        // The first result tells how fine the second must be.
        Estimate? first = To(FirstGoal);
        return first is var (mass, doubt) && doubt > allowed(mass) && doubt <= FirstGoal * mass ? To(allowed(mass) / mass / 1.01) : first;
    }
}
