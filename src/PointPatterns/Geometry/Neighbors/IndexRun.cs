namespace PointPatterns;

/// <summary>The points of a <see cref="PointIndex"/> from one position up to, but not including, another.</summary>
internal readonly record struct IndexRun(int Start, int End)
{
    public int Length => End - Start;
}
