namespace PointPatterns.Examples;

/// <summary>
/// One user in the Voronoi cell of each Poisson station. Weighted by the areas of their cells, the users stand for a uniform
/// location, which is further than r from every station with probability exp(-λπr²).
/// </summary>
internal static class VoronoiUsers
{
    private const double Intensity = 30;
    private const double Range = 0.1;

    // Stations outside the window are unknown, so only users at least Range from its edge are counted.
    private static readonly Region Inner = Region.Rectangle(Range, 1 - Range, Range, 1 - Range);

    public static IEnumerable<Estimate> Run()
    {
        var areaOutOfRange =
            from stations in PointProcess.Poisson(Intensity).In(Region.UnitSquare)
            let cells = stations.VoronoiCells()
            from users in Sampler.Sequence(cells.Select(cell => cell.UniformPoint))
            select users.Select((user, i) => Inner.Contains(user) && user.DistanceTo(stations[i]) > Range ? cells[i].Measure : 0).Sum();

        var shares = areaOutOfRange.Select(area => area / Inner.Measure).RunMany(new Seed(4), 0, 2_000);
        yield return Estimate.Mean($"share further than {Range} from a station", shares, Math.Exp(-Intensity * Math.PI * Range * Range));
    }
}
