namespace PointPatterns;

/// <summary>The space of solid regions.</summary>
internal sealed record EuclideanSpace(int Dimension) : Space(Dimension)
{
    public override int LocalDimension => Dimension;

    public override string Description => "in a solid window";
}
