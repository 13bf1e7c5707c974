namespace PointPatterns;

/// <summary>Where processes live: what a window says about distances and steps.</summary>
internal abstract record Space(int Dimension)
{
    /// <summary>The dimension of a neighborhood: 2 on a surface, 1 on a curve.</summary>
    public abstract int LocalDimension { get; }

    /// <summary>For messages: "in a solid window", "on a sphere".</summary>
    public abstract string Description { get; }

    public bool IsSolid => this is EuclideanSpace;

    public virtual double Distance(ReadOnlySpan<double> first, ReadOnlySpan<double> second) => Euclid.Distance(first, second);
}
