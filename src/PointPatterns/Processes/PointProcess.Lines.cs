namespace PointPatterns;

/// <content>Points on random lines.</content>
public abstract partial record PointProcess
{
    /// <summary>
    /// A Cox process in the plane: draws lines, then Poisson points along each. Its intensity is π × the lines' intensity ×
    /// <paramref name="pointsPerLength"/>. To get the lines too, sample in <see cref="LinePattern.Network"/>.
    /// </summary>
    public static PointProcess OnLines(LineProcess lines, double pointsPerLength) =>
        new LineCox(Guard.NotNull(lines), Guard.NonNegative(pointsPerLength));
}
