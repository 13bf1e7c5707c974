using MathNet.Numerics;

namespace PointPatterns;

/// <summary>The probability that one step from a place lands in a region.</summary>
/// <param name="From">The probability, as a function of the place.</param>
/// <param name="Cost">Its cost, in units of one kernel step.</param>
internal sealed record Landing(Func<ReadOnlySpan<double>, double> From, double Cost)
{
    private const int MaxEdges = 2000;

    private static readonly GaussRule Rule = GaussRule.Of(10);

    /// <summary>The strand without its last step, whose place is taken by a function of that step's chance to land.</summary>
    public static Strand? Absorb(Strand strand, Func<double, double>? payoff = null)
    {
        if (OfLastLeg(strand) is not { } landing)
        {
            return null;
        }

        Strand rest = strand with { Legs = strand.Legs.RemoveAt(strand.Legs.Count - 1) };
        return rest.End.Chance is not null ? null : rest.WithEnd(rest.End with
        {
            Chance = payoff is null ? landing.From : place => payoff(landing.From(place)),
            ChanceCost = landing.Cost,
        });
    }

    /// <summary>The chance that a normal step from a place ends between two others.</summary>
    public static double InInterval(double from, double to, double place, double sigma)
    {
        double low = (from - place) / sigma, high = (to - place) / sigma;
        return high < 0 ? UpperTail(-high) - UpperTail(-low) : UpperTail(low) - UpperTail(high);
    }

    private static Landing? OfLastLeg(Strand strand) =>
        strand.Legs is [.., { Kernel: { Scale: > 0 } kernel, To: { Factors: [], Chance: null, Zone: var zone } }]
        && zone is { IsPadded: false, IsEverywhere: false }
        && !zone.Regions.OfType<SpotRegion>().Any() && MeanMeasure.TryOverlap([zone], out Region? region)
            ? Of(region, kernel)
            : null;

    private static Landing? Of(Region? region, Kernel kernel) => (region, kernel) switch
    {
        (null, _) => new(_ => 0, 1),
        (SphereRegion, _) => new(_ => 1, 1),
        (BoxRegion box, GaussianKernel) => new(place => InBox(box.Bounds, place, kernel.Scale), 5 * box.Dimension),
        _ when RoundWindow.Of(region, kernel) is { } round => new(place => round.Chance(round.Distance(place)), 8),
        (BoxRegion { Dimension: 2 } or PolygonRegion, _) => InPolygon(region, kernel),
        (BoxRegion box, CauchyKernel) => new(place => CauchyInBox(box.Bounds, place, kernel.Scale), 300 * box.Dimension),
        _ => null,
    };

    private static double UpperTail(double z) => z > 9 ? 0 : z < -9 ? 1 : SpecialFunctions.Erfc(z / Math.Sqrt(2)) / 2;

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

    /// <summary>The winding number, less the steps that pass beyond each edge.</summary>
    private static Landing? InPolygon(Region polygon, Kernel kernel)
    {
        Segment2D[] edges = Segment2D.BoundaryOf(polygon);
        double reach = kernel.Reach(2, 1e-14), near = Math.Min(1, 4 * reach / polygon.Bounds.Diameter);
        return edges.Length > MaxEdges ? null : new(Chance, 10 + edges.Length * (1 + near * (kernel is GaussianKernel ? 40 : 10)));

        double Chance(ReadOnlySpan<double> place)
        {
            double beyond = 0;
            foreach (Segment2D edge in edges)
            {
                (double along, double left) = edge.Locate(place[0], place[1]);
                double height = Math.Abs(left);
                if (height < reach && height > 0 && along > -reach && along < edge.Length + reach)
                {
                    beyond += Math.Sign(left) * (Beyond(kernel, height, edge.Length - along) + Beyond(kernel, height, along));
                }
            }

            return Math.Clamp((polygon.Holds(place) ? 1 : 0) - beyond / Math.Tau, 0, 1);
        }
    }

    /// <summary>
    /// The integral of P(step passes the line) over the directions from the foot of the height to a place along the line.
    /// </summary>
    private static double Beyond(Kernel kernel, double height, double along)
    {
        double h = height / kernel.Scale, t = along / kernel.Scale;
        if (kernel is CauchyKernel)
        {
            return Math.Atan(t / (h * Math.Sqrt(1 + h * h + t * t)));
        }

        if (kernel is GaussianKernel)
        {
            return Math.Tau * Math.Sign(t) * OwenT(h, Math.Abs(t) / h);
        }

        double end = Math.Sqrt(1 - h * h);
        t = Math.Clamp(t, -end, end);
        return Math.Atan2(t, h) - h * t;
    }

    private static double OwenT(double h, double a)
    {
        if (a > 1)
        {
            double first = UpperTail(h), second = UpperTail(a * h);
            return (first + second) / 2 - first * second - (a * h > 9 ? 0 : OwenT(a * h, 1 / a));
        }

        double sum = 0;
        for (int i = 0; i < Rule.Nodes.Length; i++)
        {
            double square = 1 + a * Rule.Nodes[i] * a * Rule.Nodes[i];
            sum += Rule.Weights[i] * Math.Exp(-h * h * square / 2) / square;
        }

        return a * sum / Math.Tau;
    }
}
