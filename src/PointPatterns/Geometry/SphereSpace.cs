namespace PointPatterns;

/// <summary>The space of a circle or sphere, and of its parts. Processes live on the whole of it.</summary>
internal sealed record SphereSpace(SphereRegion Sphere) : Space(Sphere.Dimension)
{
    public override int LocalDimension => Dimension - 1;

    public override string Description => Dimension == 2 ? "on a circle" : "on a sphere";

    /// <summary>Along the great circle. For unit vectors, tan(θ/2) = |u − v| / |u + v| is accurate at every angle.</summary>
    public override double Distance(ReadOnlySpan<double> first, ReadOnlySpan<double> second)
    {
        Span<double> u = stackalloc double[Dimension], opposite = stackalloc double[Dimension];
        for (int axis = 0; axis < Dimension; axis++)
        {
            (u[axis], opposite[axis]) = (first[axis] - Sphere.Center[axis], Sphere.Center[axis] - second[axis]);
        }

        return 2 * Sphere.Radius * Math.Atan2(Euclid.Distance(first, second), Euclid.Distance(u, opposite));
    }

    /// <summary>The measure of the places within an arc of one place.</summary>
    public double CapMeasure(double arc) => Sphere.Measure * Lens.CapShare(Dimension, Math.Pow(Chord(arc) / (2 * Sphere.Radius), 2));

    /// <summary>The straight distance between the ends of an arc of this length, or the diameter if the arc is longer.</summary>
    public double Chord(double arc) =>
        2 * Sphere.Radius * Elementary.SinCosOfTurns(Vector512.Create(Math.Min(0.25, arc / Sphere.Radius / (4 * Math.PI)))).Sin.ToScalar();
}
