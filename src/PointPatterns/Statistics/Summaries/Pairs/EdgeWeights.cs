using System.Runtime.CompilerServices;

namespace PointPatterns;

/// <summary>The weights that make up for the pairs that a window hides. An instance serves one thread.</summary>
internal abstract class EdgeWeights
{
    private const double Cap = 100;

    private static readonly double[] ArcSineSeries = ShortenedArcSine();

    /// <summary>Whether a pair has the same weight from both its ends. Only such weights may read the batch's offsets.</summary>
    public abstract bool IsSymmetric { get; }

    public static EdgeCorrection Usual(Region window) =>
        !window.Space.IsSolid ? EdgeCorrection.None : window.Dimension == 2 ? EdgeCorrection.Isotropic : EdgeCorrection.Translation;

    /// <summary>The window, as a box if it is a polygon that fills its bounds.</summary>
    public static Region Plain(Region window) =>
        window is PolygonRegion && window.Measure >= window.Bounds.Volume * (1 - 1e-14) ? new BoxRegion(window.Bounds) : window;

    /// <summary>A maker of the weights, or an error that says what is offered, with the border method if the caller has it.</summary>
    public static Func<EdgeWeights> For(Region window, EdgeCorrection correction, string statistic, bool hasBorder = false)
    {
        if (!window.Space.IsSolid && window is not SphereRegion)
        {
            throw new ArgumentException(
                $"For {statistic} the pattern's window must be solid, or a whole circle or sphere, but it is {window.Space.Description}.");
        }

        Region shape = Plain(window is OverlapRegion { Dimension: 2 } overlap ? overlap.Outline : window);
        bool IsOffered(EdgeCorrection other) => Offered(shape, other) is not null || (hasBorder && other == EdgeCorrection.Border);
        return Offered(shape, correction) ?? throw new ArgumentException(
            $"The correction {correction} is not offered for {statistic} in this window. Use one of: "
                + $"{string.Join(", ", Enum.GetValues<EdgeCorrection>().Where(IsOffered))}.",
            nameof(correction));
    }

    /// <summary>Sets the batch's weights, from 1 to the cap. Those of pairs beyond the reach need not be right.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Fill(PairBatch batch, double reach)
    {
        FillShares(batch, reach);
        for (int j = 0; j < batch.Count; j += Vec.Count)
        {
            Vec share = Vector512.MinNative(Vector512.MaxNative(Vector512.Create(batch.Weights, j), Vector512.Create(1 / Cap)), Vec.One);
            (Vec.One / share).CopyTo(batch.Weights, j);
        }
    }

    /// <summary>Half the angle of the arc of a circle beyond a line at a gap from its center: acos(gap/radius), or 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected static Vec HalfArc(double gap, Vec radius)
    {
        Vec gaps = Vector512.Create(gap), crosses = Vector512.LessThan(gaps, radius);
        if (crosses.ExtractMostSignificantBits() == 0)
        {
            return Vec.Zero;
        }

        Vec shallow = Vector512.GreaterThan(gaps + gaps, radius);
        Vec ratio = crosses & (Vector512.ConditionalSelect(shallow, (radius - gaps) * 0.5, gaps) / radius);
        Vec sine = Vector512.ConditionalSelect(shallow, Vector512.Sqrt(ratio), ratio);
        Vec square = sine * sine, fourth = square * square, eighth = fourth * fourth, sum = Vec.Zero;
        double[] series = ArcSineSeries;
        for (int n = series.Length - 4; n >= 0; n -= 4)
        {
            Vec low = Vector512.Create(series[n]) + square * series[n + 1], high = Vector512.Create(series[n + 2]) + square * series[n + 3];
            sum = sum * eighth + (low + fourth * high);
        }

        Vec angle = sine * sum;
        return crosses & Vector512.ConditionalSelect(shallow, angle + angle, Vector512.Create(Math.PI / 2) - angle);
    }

    /// <summary>Writes into the weights the share of each pair's shifts or turns that the window shows.</summary>
    protected abstract void FillShares(PairBatch batch, double reach);

    /// <summary>
    /// The coefficients of asin(s)/s in s², to the last bits up to s = 1/2: Taylor's 24, folded into 12 by Lanczos's economization.
    /// </summary>
    private static double[] ShortenedArcSine()
    {
        double[] series = [.. Enumerable.Range(0, 24)
            .Select(n => Enumerable.Range(1, n).Aggregate(1.0, (product, k) => product * (2 * k - 1) / (2 * k)) / (2 * n + 1))];
        for (int n = series.Length - 1; n >= 12; n--)
        {
            // Takes away the multiple of the Chebyshev polynomial of [0, 1/4] that has the same highest term.
            double term = series[n];
            for (int k = n; k > 0; k--)
            {
                term *= -k * (2.0 * k - 1) / (8.0 * (n + k - 1) * (n - k + 1));
                series[k - 1] -= term;
            }
        }

        return series[..12];
    }

    private static Func<EdgeWeights>? Offered(Region shape, EdgeCorrection correction) => (shape, correction) switch
    {
        (_, EdgeCorrection.None) => () => new Uncorrected(),
        (BoxRegion, EdgeCorrection.Translation) => () => new BoxTranslation(shape.Bounds),
        (BoxRegion { Dimension: 2 }, EdgeCorrection.Isotropic) => () => new RectangleIsotropic(shape.Bounds),
        (BallRegion ball, EdgeCorrection.Translation) => () => new BallTranslation(ball),
        (BallRegion ball, EdgeCorrection.Isotropic) => () => new BallIsotropic(ball),
        (PolygonRegion, EdgeCorrection.Translation) => () => new PolygonTranslation(shape),
        (PolygonRegion, EdgeCorrection.Isotropic) => () => new PolygonIsotropic(shape),
        _ => null,
    };

    private sealed class Uncorrected : EdgeWeights
    {
        public override bool IsSymmetric => true;

        protected override void FillShares(PairBatch batch, double reach) => batch.Weights.AsSpan(0, batch.Count).Fill(1);
    }

    private sealed class BoxTranslation(Bounds box) : EdgeWeights
    {
        private readonly double[] _inverseSides = [.. box.Min.Zip(box.Max, (low, high) => 1 / (high - low))];

        public override bool IsSymmetric => true;

        [MethodImpl(Jit.Kernel)]
        protected override void FillShares(PairBatch batch, double reach)
        {
            for (int j = 0; j < batch.Count; j += Vec.Count)
            {
                Vec share = Vec.One;
                for (int axis = 0; axis < _inverseSides.Length; axis++)
                {
                    share *= Vec.One - Vector512.Abs(Vector512.Create(batch.Offsets(axis)[j..])) * _inverseSides[axis];
                }

                share.CopyTo(batch.Weights, j);
            }
        }
    }

    /// <summary>Each quarter of the circle loses an arc to each of the two sides that it faces.</summary>
    private sealed class RectangleIsotropic(Bounds box) : EdgeWeights
    {
        public override bool IsSymmetric => false;

        [MethodImpl(Jit.Kernel)]
        protected override void FillShares(PairBatch batch, double reach)
        {
            double x = batch.Center[0], y = batch.Center[1];
            double toLeft = Math.Max(0, x - box.Min[0]), toRight = Math.Max(0, box.Max[0] - x);
            double toBottom = Math.Max(0, y - box.Min[1]), toTop = Math.Max(0, box.Max[1] - y);
            Vec quarter = Vector512.Create(Math.PI / 2);
            for (int j = 0; j < batch.Count; j += Vec.Count)
            {
                Vec radius = Vector512.Create(batch.Distances, j);
                Vec left = HalfArc(toLeft, radius), right = HalfArc(toRight, radius);
                Vec bottom = HalfArc(toBottom, radius), top = HalfArc(toTop, radius);
                Vec lost = Vector512.MinNative(quarter, left + bottom) + Vector512.MinNative(quarter, left + top)
                    + (Vector512.MinNative(quarter, right + bottom) + Vector512.MinNative(quarter, right + top));
                (Vec.One - lost * (1 / Math.Tau)).CopyTo(batch.Weights, j);
            }
        }
    }

    private sealed class BallTranslation(BallRegion ball) : EdgeWeights
    {
        public override bool IsSymmetric => true;

        protected override void FillShares(PairBatch batch, double reach)
        {
            for (int j = 0; j < batch.Count; j++)
            {
                double cosine = Math.Min(1, batch.Distances[j] / (2 * ball.Radius));
                batch.Weights[j] = batch.Center.Length == 2
                    ? 2 / Math.PI * (Math.Acos(cosine) - cosine * Math.Sqrt((1 - cosine) * (1 + cosine)))
                    : Lens.SharedWithCopy(ball.Dimension, ball.Radius, batch.Distances[j]);
            }
        }
    }

    private sealed class BallIsotropic(BallRegion ball) : EdgeWeights
    {
        public override bool IsSymmetric => false;

        protected override void FillShares(PairBatch batch, double reach)
        {
            double offCenter = Math.Min(ball.Radius, ball.FromCenter(batch.Center));
            for (int j = 0; j < batch.Count; j++)
            {
                double radius = batch.Distances[j];
                batch.Weights[j] = offCenter + radius <= ball.Radius ? 1 : Lens.ShareInBall(ball.Dimension, radius, offCenter, ball.Radius);
            }
        }
    }
}
