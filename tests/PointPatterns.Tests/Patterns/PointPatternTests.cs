namespace PointPatterns.Tests;

public class PointPatternTests
{
    private static readonly Point[] Points = [new(0.25, 0.5), new(0.75, 0.25), new(1, 1)];

    private static PointPattern Bare => PointPattern.Create(Region.UnitSquare, Points);

    private static PointPattern Trees => Bare.WithMarks("height", [1, double.NaN, 3]).WithLabels("kind", ["oak", "ash", "elm"]);

    [Fact]
    public void PointsAndColumnsDescribeTheSamePattern()
    {
        Assert.Equal(Points, Bare.ToArray());
        Assert.Equal([0.5, 0.25, 1], Bare.Coordinates(1).ToArray());
        Assert.True(Bare == PointPattern.FromColumns(Region.UnitSquare, [[0.25, 0.75, 1], [0.5, 0.25, 1]]));
    }

    [Fact]
    public void PatternsAreEqualByWindowOrderMarksAndLabels()
    {
        PointPattern[] others =
        [
            Trees,
            Bare,
            PointPattern.Create(Region.Rectangle(0, 2, 0, 1), Points),
            PointPattern.Create(Region.UnitSquare, Enumerable.Reverse(Points)),
            Trees.WithMarks("height", [1, 2, 3]),
            Trees.WithLabels("kind", ["oak", "ash", "fir"]),
        ];
        Assert.All(others, other => Assert.Single(others, each => each == other));
        Assert.True(others[0] == Trees);
        Assert.Equal(others[0].GetHashCode(), Trees.GetHashCode());
    }

    [Fact]
    public void ArgumentsAreCopied()
    {
        double[] values = [0.1, 0.2];
        var pattern = PointPattern.FromColumns(Region.UnitSquare, [values, values]).WithMarks("size", values);
        Array.Clear(values);
        Assert.Equal((new Point(0.2, 0.2), 0.2), (pattern[1], pattern.Marks("size")[1]));
    }

    [Fact]
    public void MarkingANameAgainReplacesIt()
    {
        var marked = Trees.WithMarks("height", [4, 5, 6]);
        Assert.Equal("height", Assert.Single(marked.MarkNames));
        Assert.Equal([4.0, 5, 6], marked.Marks("height").ToArray());
    }

    [Theory]
    [InlineData("x")]
    [InlineData("y")]
    [InlineData("z")]
    [InlineData("x4")]
    [InlineData("x17")]
    [InlineData("replicate")]
    public void ReservedNamesAreRefused(string name)
    {
        Refusal.OfArgument("name", () => Bare.WithMarks(name, [1, 2, 3]), name);
        Refusal.OfArgument("name", () => Bare.WithLabels(name, ["a", "b", "c"]), name);
        Refusal.OfArgument("name", () => PointProcess.Poisson(1).Mark(name, Sampler.Return(1.0)), name);
        Refusal.OfArgument("name", () => PointProcess.Poisson(1).Label(name, "a"), name);
    }

    [Fact]
    public void FilterKeepsMarksAndLabelsWithTheirPoints()
    {
        var ends = Trees.Filter(index => index != 1);
        Assert.Equal([Points[0], Points[2]], ends.ToArray());
        Assert.Equal([1.0, 3], ends.Marks("height").ToArray());
        Assert.Equal(["oak", "elm"], ends.Labels("kind").ToArray());
    }

    [Fact]
    public void WithinShrinksTheWindowToTheOverlap()
    {
        var region = Region.Rectangle(0.75, 5, -1, 5);
        Assert.Equal(Region.Rectangle(0.75, 1, 0, 1), Trees.Within(region).Window);
        Assert.Equal(["ash", "elm"], Trees.Within(region).Labels("kind").ToArray());
        Assert.Equal(2, Trees.CountIn(region));
    }

    [Fact]
    public void TranslateMovesTheWindowAlong()
    {
        var moved = Trees.Translate(new Point(2, -1));
        Assert.Equal((Region.Rectangle(2, 3, -1, 0), new Point(2.25, -0.5)), (moved.Window, moved[0]));
        Assert.True(Trees == moved.Translate(new Point(-2, 1)));
    }

    [Fact]
    public void SuperposeFillsMissingColumns()
    {
        var both = Bare.Superpose(Trees);
        Assert.Equal([.. Points, .. Points], both.ToArray());
        Assert.Equal([double.NaN, double.NaN, double.NaN, 1, double.NaN, 3], both.Marks("height").ToArray());
        Assert.Equal([string.Empty, string.Empty, string.Empty, "oak", "ash", "elm"], both.Labels("kind").ToArray());
    }

    [ReplayedProperty(MaxTest = 30)]
    public void KeptAndRemovedPointsMakeUpTheWhole(Scene scene, Seed seed)
    {
        var whole = PointProcess.Poisson(scene.Intensity * scene.Mean * 10).Sample(scene.Window, seed);
        whole = whole.WithMarks("index", Enumerable.Range(0, whole.Count).Select(index => (double)index));
        var (kept, removed) = whole.Split(scene.Share).Run(seed.Child(0));
        var both = kept.Superpose(removed);
        Assert.True(whole.SequenceEqual(both.Zip(both.Marks("index")).OrderBy(row => row.Second).Select(row => row.First)));
        Chance.Explains(PValue.OfBinomial(kept.Count, whole.Count, scene.Share));
        Chance.Explains(PValue.OfBinomial(whole.Thin(scene.Share).Run(seed.Child(1)).Count, whole.Count, scene.Share));
    }

    [Fact]
    public void KeepingAllOrNothingIsOrdinary()
    {
        var none = Trees.Thin(0).Run(Draws.Seed);
        Assert.True(Trees == Trees.Thin(1).Run(Draws.Seed));
        Assert.True(none == Trees.Filter(_ => false));
        Assert.True(none == none.Superpose(none).Within(Region.UnitSquare).Split(0.5).Run(Draws.Seed).Removed);
        Assert.Empty(none.Marks("height"));
    }

    [Fact]
    public void BadArgumentsAreNamed()
    {
        Refusal.OfArgument("points", () => PointPattern.Create(Region.UnitSquare, [new Point(0.5, 1.5)]), "1.5");
        Refusal.OfArgument("points", () => PointPattern.Create(Region.UnitSquare, [new Point(0.5)]));
        Refusal.OfArgument("columns", () => PointPattern.FromColumns(Region.UnitSquare, [[0.5]]));
        Refusal.OfArgument("columns", () => PointPattern.FromColumns(Region.UnitSquare, [[0.5], [0.5, 0.5]]));
        Refusal.OfArgument("columns", () => PointPattern.FromColumns(Region.UnitSquare, [[0.5], [double.NaN]]));
        Refusal.OfArgument("values", () => Bare.WithMarks("height", [1]));
        Refusal.OfArgument("values", () => Bare.WithLabels("kind", ["oak"]));
        Refusal.OfArgument("name", () => Trees.WithMarks("kind", [1, 2, 3]), "kind");
        Refusal.OfArgument("name", () => Trees.WithLabels("height", ["a", "b", "c"]), "height");
        Refusal.OfArgument("name", () => Trees.Marks("width"), "width");
        Refusal.OfArgument("axis", () => Trees.Coordinates(2));
        Refusal.OfArgument("keep", () => Trees.Thin(1.5), "1.5");
        Refusal.OfArgument("keep", () => Trees.Split(double.NaN));
        Refusal.OfArgument("other", () => Trees.Superpose(Trees.Translate(new Point(1, 0))));
        Refusal.OfArgument("offset", () => Trees.Translate(new Point(1)));
    }

    [Fact]
    public void ThinningWithThePatternsOwnSeedIsIndependentOfIt()
    {
        PointPattern pattern = PointProcess.Binomial(10_000, Region.UnitSquare).Sample(Region.UnitSquare, Draws.Seed);
        Chance.Explains(PValue.OfUniform(pattern.Thin(0.5).Run(Draws.Seed).Coordinates(0)));
    }
}
