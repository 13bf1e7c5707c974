namespace PointPatterns.Examples;

/// <summary>How often is a random chord longer than a side of the inscribed equilateral triangle? It depends on "random".</summary>
internal static class BertrandParadox
{
    public static IEnumerable<Estimate> Run()
    {
        var center = new Point(0, 0);
        yield return LongChords("random endpoints", Bertrand.RandomEndpoints(center, radius: 1), 1.0 / 3);
        yield return LongChords("random radius", Bertrand.RandomRadius(center, radius: 1), 1.0 / 2);
        yield return LongChords("random midpoint", Bertrand.RandomMidpoint(center, radius: 1), 1.0 / 4);
    }

    private static Estimate LongChords(string name, Sampler<Segment> chords, double known) =>
        Estimate.Probability(name, chords.Select(chord => chord.Length > Math.Sqrt(3)).RunMany(new Seed(3), 0, 200_000), known);
}
