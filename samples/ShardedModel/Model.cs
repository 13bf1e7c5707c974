using PointPatterns;

namespace ShardedModel;

/// <summary>The model under study. Put your own here.</summary>
internal static class Model
{
    /// <summary>Parts record this, so change it when you change the model.</summary>
    public const string Name = "nearest-station-1";

    public const string Header = "replicate,stations,nearest";

    /// <summary>Stations of an uncertain intensity around a receiver: their number, and the distance to the nearest.</summary>
    private static readonly Sampler<string> Row =
        from intensity in Sampler.Gamma(shape: 4, scale: 5)
        from stations in PointProcess.Poisson(intensity).HardCore(0.05).In(Region.Disk(new Point(0, 0), 1))
        let nearest = stations.Select(station => station.DistanceTo(new Point(0, 0))).DefaultIfEmpty(double.NaN).Min()
        select $"{stations.Count},{nearest}";

    /// <summary>Replicate i depends only on the seed and on i, so any range can be drawn alone, at no cost for those before it.</summary>
    public static IEnumerable<string> Rows(Seed seed, long first, long count)
    {
        long replicate = first;
        foreach (string row in Row.RunMany(seed, first, count))
        {
            yield return $"{replicate++},{row}";
        }
    }
}
