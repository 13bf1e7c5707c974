namespace PointPatterns;

/// <summary>Everything within a pad of a sphere, for a pad far below its radius. It serves as a cover, and has no factory.</summary>
internal sealed record ShellRegion : RoundRegion
{
    public ShellRegion(SphereRegion sphere, double pad)
        : base(sphere.Center, sphere.Radius + pad, 0) =>
        (InnerRadius, Space, OwnMeasure) = (sphere.Radius - pad, new EuclideanSpace(Dimension), Volume(sphere, pad));

    internal override Space Space { get; }

    private protected override double OwnMeasure { get; }

    private protected override double InnerRadius { get; }

    public static double Volume(SphereRegion sphere, double pad) => BallRegion.Volume(sphere.Dimension, sphere.Radius + pad)
        * -MathNet.Numerics.SpecialFunctions.Expm1(-2 * sphere.Dimension * Math.Atanh(pad / sphere.Radius));

    internal override Syntax ToSyntax() => Syntax.Placeholder("shell");

    internal override void Fill(PointBlock block, ref LaneStream lanes)
    {
        // The d-th power of the distance from the center is uniform.
        Isotropic.FillSphere(block, Radius, ref lanes);
        using Column factors = Column.Rent();
        lanes.FillUniform(factors.Vectors(block.Count), Elementary.Exp(Dimension * Elementary.Log(InnerRadius / Radius)), 1);
        foreach (ref Vec u in factors.Vectors(block.Count))
        {
            u = Elementary.Exp(Elementary.LogOfNormal(u) * (1.0 / Dimension));
        }

        block.Scale(factors);
        Place(block);
    }

    internal override double DepthOf(ReadOnlySpan<double> point) =>
        Math.Max(0, Math.Min(Radius - FromCenter(point), FromCenter(point) - InnerRadius));

    internal override Region Translate(Point offset) =>
        new ShellRegion(new SphereRegion(Center + offset, (Radius + InnerRadius) / 2), (Radius - InnerRadius) / 2);
}
