namespace PointPatterns;

/// <summary>A disk, or a solid ball in any dimension. A point is a uniform direction times radius × U^(1/d).</summary>
internal sealed record BallRegion : RoundRegion
{
    public BallRegion(Point center, double radius, double inheritedSlack = 0)
        : base(center, radius, inheritedSlack) => (Space, OwnMeasure) = (new EuclideanSpace(Dimension), Volume(Dimension, radius));

    internal override Space Space { get; }

    private protected override double OwnMeasure { get; }

    private protected override double InnerRadius => 0;

    /// <summary>By V(d) = V(d − 2) × 2πr²/d, which needs basic arithmetic alone.</summary>
    public static double Volume(int dimension, double radius)
    {
        double volume = dimension % 2 == 0 ? 1 : 2 * radius;
        for (int d = 2 + dimension % 2; d <= dimension; d += 2)
        {
            volume *= 2 * Math.PI / d * radius * radius;
        }

        return volume;
    }

    /// <summary>The ball through the corners of a box, with a margin.</summary>
    public static BallRegion Around(Bounds box, double margin) => new(Point.Of(box.Center), box.Diameter / 2 + margin);

    internal override Syntax ToSyntax() => Syntax.Function(Dimension == 2 ? "disk" : "ball", Center.ToSyntax(), Radius);

    internal override void Fill(PointBlock block, ref LaneStream lanes)
    {
        Isotropic.FillBall(block, Radius, ref lanes);
        Place(block);
    }

    internal override double DepthOf(ReadOnlySpan<double> point) => Math.Max(0, Radius - FromCenter(point));

    internal override Region Translate(Point offset) => new BallRegion(Center + offset, Radius, Slack);

    internal override bool Surrounds(ReadOnlySpan<double> center, double radius) => FromCenter(center) + radius <= Radius;
}
