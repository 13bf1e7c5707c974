namespace PointPatterns;

/// <summary>The state of a birth, death and move chain (Geyer and Møller, 1994) some steps after the empty pattern.</summary>
internal sealed record GibbsProcess(Field Activity, Interaction Interaction, double Range, Region Region, long Steps)
    : InteractingProcess(Region)
{
    /// <summary>The share of the steps that propose a birth. As many propose a death, and the rest a move to a uniform place.</summary>
    private const double BirthShare = 0.45;
    private const int StepsPerReport = 1024;

    private Factor Factor => new(Activity, FieldRole.Intensity, Point.Origin(Region.Dimension), null);

    private protected override Syntax OwnSyntax() =>
        Syntax.Function("gibbs", Activity.ToSyntax(), Interaction.ToSyntax(), Range, Region.ToSyntax(), (double)Steps);

    private protected override void OwnCheck(Demand demand) => FieldCheck.Run(Factor, new Zone(Region));

    private protected override Plan OwnPlan(Demand demand)
    {
        double mass = Supremum.Of(Activity, Region.Bounds) * Region.Measure;
        return PlanOf(demand, mass < BirthShare * Steps ? Math.Max(0, mass) : BirthShare * Steps, 0, Draw);
    }

    private PointTable Draw(Seed key, RunContext run)
    {
        var stream = new RandomStream(key);
        using PointFeed places = UniformPlaces(key);
        Span<double> place = stackalloc double[Region.Dimension];

        // Each point is tagged with its activity.
        var points = new Population<double>(Region, Range);
        (double measure, double? constant) = (Region.Measure, Activity.AsConstant);
        for (long step = 0; step < Steps; step++)
        {
            if (step % StepsPerReport == 0)
            {
                run.ThrowIfCanceled();
                run.Report((double)step / Steps);
            }

            double kind = stream.NextUniform(), level = stream.NextUniform();
            if (kind < BirthShare)
            {
                places.Next(place);
                double activity = constant ?? ActivityAt(place);
                if (level * (points.Count + 1) < measure * Conditional(points, place, -1, activity))
                {
                    run.RequireRoom(points.Count + 1, place.Length);
                    points.Add(place, activity);
                }
            }
            else if (points.Count > 0)
            {
                int rank = (int)(stream.NextUniform() * points.Count), slot = points.SlotOf(rank);
                double hold = level * Conditional(points, points.Place(slot), slot, points.Tag(slot));
                if (kind >= 2 * BirthShare)
                {
                    places.Next(place);
                    double activity = constant ?? ActivityAt(place);
                    if (hold < Conditional(points, place, slot, activity))
                    {
                        points.Remove(rank);
                        points.Add(place, activity);
                    }
                }
                else if (hold * measure < points.Count)
                {
                    points.Remove(rank);
                }
            }
        }

        return points.ToTable();
    }

    private double ActivityAt(ReadOnlySpan<double> place)
    {
        double value = Activity.Tape.ValueAt(place);
        return value is >= 0 and < double.PositiveInfinity ? value
            : Factor.Allows(value, Region.Bounds) ? 0
            : throw Factor.Invalid(Point.Of(place), value);
    }

    /// <summary>The conditional intensity at a place, given all points but one. Partial products neither overflow nor underflow.</summary>
    private double Conditional(Population<double> points, ReadOnlySpan<double> place, int except, double activity)
    {
        (double product, long exponent) = (activity, 0);
        foreach ((_, double distance) in points.Near(place, except))
        {
            if (product is > 1e30 or (> 0 and < 1e-30))
            {
                int power = Math.ILogB(product);
                (product, exponent) = (Math.ScaleB(product, -power), exponent + power);
            }

            double factor = Interaction.At(distance);
            product = factor == 0 ? 0 : Math.Min(product * factor, double.MaxValue);
        }

        return exponent == 0 ? product : Math.ScaleB(product, int.CreateSaturating(exponent));
    }
}
