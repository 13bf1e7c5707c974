using MathNet.Numerics;

namespace PointPatterns;

/// <summary>The probability that one step from a place lands in a region.</summary>
internal static class Landing
{
    private const int MaxEdges = 2000;
    private const int MaxSummedDimension = 12;

    /// <summary>The strand without its last step, whose place is taken by a function of that step's chance to land.</summary>
    /// <remarks>For the chance itself, in a ball, the steps before go too, as far as nothing weighs the points between them.</remarks>
    public static Strand? Absorb(Strand strand, Func<double, double>? payoff = null)
    {
        if (strand.Legs is not [.., { Kernel: { Scale: > 0 } kernel, To: { Factors: [], Chance: null, Zone: var zone } }]
            || zone is not { IsPadded: false, IsEverywhere: false }
            || zone.Regions.OfType<SpotRegion>().Any() || !MeanMeasure.TryOverlap([zone], out Region? region))
        {
            return null;
        }

        Kernel[] before = [.. strand.Legs.SkipLast(1).Reverse()
            .TakeWhile(leg => payoff is null && region is BallRegion { Dimension: <= MaxSummedDimension }
                && leg is { Kernel: not null, To.IsPlain: true })
            .Take(RadialDensity.MaxSummed - 1).Select(leg => leg.Kernel!)];
        Weighing? landing = before.Length > 0 ? RoundWindow.Of((BallRegion)region!, [kernel, .. before]).Landing : Of(region, kernel);
        Strand rest = strand with { Legs = strand.Legs.GetRange(0, strand.Legs.Count - 1 - before.Length) };
        return landing is null || rest.End.Chance is not null
            ? null
            : rest.WithEnd(rest.End with { Chance = payoff is null ? landing : landing.Select(payoff) });
    }

    /// <summary>The chance that a normal step from a place ends between two others.</summary>
    public static double InInterval(double from, double to, double place, double sigma)
    {
        double low = (from - place) / sigma, high = (to - place) / sigma;
        return high < 0 ? UpperTail(-high) - UpperTail(-low) : UpperTail(low) - UpperTail(high);
    }

    /// <summary>Of the standard normal distribution.</summary>
    public static double UpperTail(double z) => z > 9 ? 0 : z < -9 ? 1 : SpecialFunctions.Erfc(z / Math.Sqrt(2)) / 2;

    private static Weighing? Of(Region? region, Kernel kernel) => (region, kernel) switch
    {
        (null, _) => Weighing.Pointwise(_ => 0, 1),
        (SphereRegion, _) => Weighing.Pointwise(_ => 1, 1),
        (BoxRegion box, GaussianKernel) => Weighing.Pointwise(place => InBox(box.Bounds, place, kernel.Scale), 5 * box.Dimension),
        _ when RoundWindow.Of(region, kernel) is { } round => round.Landing,
        (BoxRegion { Dimension: 2 } or PolygonRegion, _) when Segment2D.BoundaryOf(region) is { Length: <= MaxEdges } edges =>
            new PolygonLanding(region, edges, kernel).Chance,
        (BoxRegion box, CauchyKernel) => Weighing.Pointwise(place => CauchyInBox(box.Bounds, place, kernel.Scale), 300 * box.Dimension),
        (_, UniformKernel) when Hull.Of(region) is { } hull => HullLanding.Of(hull, kernel, kernel.Scale),
        _ => null,
    };

    private static double InBox(Bounds box, ReadOnlySpan<double> place, double sigma)
    {
        double product = 1;
        for (int axis = 0; axis < place.Length; axis++)
        {
            product *= InInterval(box.Min[axis], box.Max[axis], place[axis], sigma);
        }

        return product;
    }

    /// <summary>Sums ever wider Gaussians, until they add nothing.</summary>
    private static double CauchyInBox(Bounds box, ReadOnlySpan<double> place, double scale)
    {
        double sum = 0;
        foreach ((double weight, double w) in GaussianMixture.Cauchy)
        {
            double term = weight * InBox(box, place, scale / w);
            sum += term;
            if (w < 0.5 && term < 1e-9 * sum)
            {
                break;
            }
        }

        return sum;
    }
}
