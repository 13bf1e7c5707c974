using static System.FormattableString;

namespace PointPatterns.Testing;

/// <summary>Fields that are at most 1, and above 0 around the window. Only a raster is not defined everywhere.</summary>
internal static class FieldGenerator
{
    private const int RasterCells = 48;

    private static readonly Recipe<Field>[] Shapes =
    [
        new(2, _ => true, s => Along(s, (u, k) => Invariant($"0.5 + 0.4 * sin({2 * k} * {u})"))),
        new(1, _ => true, s => Along(s, (u, k) => Invariant($"0.55 + 0.45 * tanh({k} * {u})"))),
        new(1, _ => true, s => Along(s, (u, k) => Invariant($"min(1, max(0.1, 0.5 - {k} * {u}))"))),
        new(1, _ => true, s => Along(s, (u, k) => Invariant($"if({k} * {u} < 0.1, 0.2, 0.9)"))),
        new(2, _ => true, Bump),
        new(1, s => s.AllowsPlaceholders, Function),
        new(1, s => s is { AllowsPlaceholders: true, Dimension: 2, IsNeededEverywhere: false }, Raster),
    ];

    public static Gen<Field> In(Setting setting) => Gen.Frequency(
        (4, Any.Of(Shapes, setting)),
        (1, Any.Of(Shapes, setting).Two().Select(pair => pair.Item1 * pair.Item2)),
        (1, Any.Of(Shapes, setting).Two().Select(pair => 0.5 * pair.Item1 + 0.5 * pair.Item2)));

    /// <summary>The text of a coordinate, in sizes from a center.</summary>
    private static string Scaled(Setting s, Point center, int axis) =>
        Invariant($"((x{axis + 1} {(center[axis] < 0 ? '+' : '-')} {Math.Abs(center[axis])}) / {s.Size})");

    private static Gen<Field> Along(Setting s, Func<string, double, string> formula) =>
        from axis in Gen.Choose(0, s.Dimension - 1)
        from center in s.Near(0.2)
        from steepness in Any.Between(1, 5)
        select Field.Parse(formula(Scaled(s, center, axis), steepness));

    private static Gen<Field> Bump(Setting s) =>
        from center in s.Near(0.3)
        from width in Any.Between(0.2, 1)
        let squares = Enumerable.Range(0, Math.Min(3, s.Dimension)).Select(axis => $"{Scaled(s, center, axis)}^2")
        select Field.Parse(Invariant($"exp(-({string.Join(" + ", squares)}) / {width})"));

    private static Gen<Field> Function(Setting s) =>
        from center in s.Near(0.3)
        from width in s.Length(0.3, 1)
        select Field.FromFunction(point => 1 / (1 + Math.Pow((point.X - center.X) / width, 2)), 1);

    /// <summary>It reaches further than the deepest composition's steps and translations, and around the whole of a circle.</summary>
    private static Gen<Field> Raster(Setting s) => Any.Seed.Select(seed =>
    {
        Random random = seed.ToRandom();
        double[,] values = new double[RasterCells, RasterCells];
        for (int i = 0; i < values.Length; i++)
        {
            values[i / RasterCells, i % RasterCells] = random.Next(1, 11) / 10.0;
        }

        return Field.Raster(new BoxRegion((s.Sphere ?? s.Window).Bounds.Grow(5 * s.Size)), values);
    });
}
