namespace PointPatterns.Tests;

public class TileTests
{
    [Theory]
    [InlineData("rectangle(-1, 2, 0, 2.5)", 0.7)]
    [InlineData("disk((1e9, 3), 2)", 0.5)]
    [InlineData("POLYGON((0 0, 4 0, 4 1, 1 1, 1 4, 0 4, 0 0), (0.2 0.2, 0.8 0.2, 0.2 0.8, 0.2 0.2))", 1)]
    [InlineData("disk((0, 0), 2).intersect(rectangle(-1, 3, -3, 1))", 9)]
    public void EveryPointIsInJustOneTile(string text, double side)
    {
        var (window, realization) = (Region.Parse(text), RealizationTests.Everything.Realize(Draws.Seed));
        PointPattern[] tiles = [.. realization.Tiles(window, side)];

        Assert.Equal(Rows(realization.In(window)).Order(), tiles.SelectMany(Rows).Order());
        Assert.Equal(1, tiles.Sum(tile => tile.Window.Measure) / window.Measure, 1e-6);
        Assert.All(tiles, tile => Assert.Equal(tile.Count, tile.CountIn(tile.Window)));

        static IEnumerable<(double, double, double)> Rows(PointPattern pattern) =>
            pattern.Coordinates(0).Zip(pattern.Coordinates(1), pattern.Marks("height"));
    }

    [Fact]
    public void TilesOwnTheirLowerFacesAndTheLastOnesTheirUpperToo()
    {
        var window = Region.Rectangle(0, 3, 0, 2);
        var corners = PointPattern.Create(window, Enumerable.Range(0, 12).Select(i => new Point(i % 4, i / 4)));
        PointPattern[] tiles = [.. PointProcess.Fixed(corners).Realize(Draws.Seed).Tiles(window, 1)];

        Assert.Equal([1, 1, 2, 2, 2, 4], tiles.Select(tile => tile.Count));
        Assert.Equal(Region.Rectangle(1, 2, 0, 1), tiles[1].Window);
    }

    [Fact]
    public void ATileThatMissesTheWindowKeepsItsNumber()
    {
        var corner = Region.Parse("POLYGON((0 0, 3 0, 3 1, 1 1, 1 3, 0 3, 0 0))");
        Realization realization = PointProcess.Poisson(20).Realize(Draws.Seed);
        PointPattern[] Tiles(long first, long count) => [.. realization.Tiles(corner, 1, first, count, new RunOptions())];

        Assert.Equal([1, 1, 1, 1, 0, 0, 1, 0, 0, 0], Enumerable.Range(0, 10).Select(number => Tiles(number, 1).Length));
        Assert.Equal(realization.Tiles(corner, 1), [.. Tiles(0, 4), .. Tiles(4, 100)]);
    }

    [Fact]
    public void OnlyTheTilesAskedForAreMade()
    {
        var (world, realization) = (Region.Rectangle(0, 1e9, 0, 1e9), PointProcess.Poisson(50).Realize(Draws.Seed));

        Assert.Equal(realization.In(Region.UnitSquare), realization.Tiles(world, 1).First());
        Assert.Equal(realization.In(Region.Rectangle(7, 8, 5e8, 5e8 + 1)), realization.Tiles(world, 1, 500_000_000_000_000_007, 1, new RunOptions()).Single());
    }

    [Fact]
    public void ABallInSpaceIsTiledToo()
    {
        var (ball, realization) = (Region.Ball(new Point(1, 2, 3), 1), PointProcess.MaternCluster(100, 5, 0.1).Realize(Draws.Seed));

        Assert.Equal(realization.In(ball).Coordinates(2).Order(), realization.Tiles(ball, 0.7).SelectMany(tile => tile.Coordinates(2)).Order());
    }

    [Theory]
    [InlineData("interval(0, 2.1)", 0.7, 3)]
    [InlineData("interval(0, 2.11)", 0.7, 4)]
    [InlineData("rectangle(0.1, 0.4, 0, 1)", 0.1, 30)]
    [InlineData("ball((0, 0, 0), 1)", 5, 1)]
    public void RoundingMakesNoSliver(string window, double side, long count) =>
        Assert.Equal(count, Realization.TileCount(Region.Parse(window), side));

    [Fact]
    public void BadArgumentsAreRefusedAtOnce()
    {
        Realization realization = PointProcess.Poisson(1).Realize(Draws.Seed);

        Assert.All([0, -1, double.NaN, 1e-10], side => Refusal.OfArgument("side", () => realization.Tiles(Region.UnitSquare, side)));
        Refusal.OfArgument("first", () => realization.Tiles(Region.UnitSquare, 1, -1, 1, new RunOptions()));
        Refusal.OfArgument("count", () => realization.Tiles(Region.UnitSquare, 1, 0, -1, new RunOptions()));
    }
}
