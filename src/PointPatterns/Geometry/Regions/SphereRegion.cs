namespace PointPatterns;

/// <summary>A circle, or the surface of a ball in any dimension.</summary>
internal sealed record SphereRegion : RoundRegion
{
    public SphereRegion(Point center, double radius, double inheritedSlack = 0)
        : base(center, radius, inheritedSlack) =>
        (Space, OwnMeasure) = (new SphereSpace(this), 2 * Math.PI * radius * BallRegion.Volume(Dimension - 2, radius));

    internal override Space Space { get; }

    private protected override double OwnMeasure { get; }

    private protected override double InnerRadius => Radius;

    // The space refers back to the sphere, so it must stay out of the comparison.
    public bool Equals(SphereRegion? other) => base.Equals(other);

    public override int GetHashCode() => base.GetHashCode();

    internal override Syntax ToSyntax() => Syntax.Function(Dimension == 2 ? "circle" : "sphere", Center.ToSyntax(), Radius);

    internal override void Fill(PointBlock block, ref LaneStream lanes)
    {
        Isotropic.FillSphere(block, Radius, ref lanes);
        Place(block);
    }

    internal override double DepthOf(ReadOnlySpan<double> point) => double.PositiveInfinity;

    internal override Region Translate(Point offset) => new SphereRegion(Center + offset, Radius, Slack);

    internal override Region Cover(double pad) => IsThin(pad) ? new ShellRegion(this, pad) : base.Cover(pad);

    internal override double CoverMeasure(double pad) => IsThin(pad) ? ShellRegion.Volume(this, pad) : base.CoverMeasure(pad);

    private bool IsThin(double pad) => 4 * Dimension * pad < Radius;
}
