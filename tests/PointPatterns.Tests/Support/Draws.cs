namespace PointPatterns.Tests;

/// <summary>Short ways to take many replicates.</summary>
internal static class Draws
{
    public const int Replicates = 3000;

    public static Seed Seed { get; } = new(1);

    public static T[] Draw<T>(this Sampler<T> sampler, Seed seed, int count = Replicates) => [.. sampler.RunMany(seed, 0, count)];
}
