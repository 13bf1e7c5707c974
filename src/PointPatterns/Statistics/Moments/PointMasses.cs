namespace PointPatterns;

/// <summary>The mass that a strand brings from each of its fixed points.</summary>
internal static class PointMasses
{
    /// <summary>Null unless the only step, if any, is a last one whose chance to land is known.</summary>
    public static IEnumerable<double>? Of(Strand strand) =>
        (HasSteps(strand) ? Landing.Absorb(strand) : strand) is { } sure && !HasSteps(sure) ? Follow(sure) : null;

    /// <summary>The weight that a stop gives to one place.</summary>
    public static double At(Strand.Stop stop, double[] place) => Follow(new Strand(1, stop, PointTable.Of(place))).Single();

    private static bool HasSteps(Strand strand) => strand.Legs.Exists(leg => leg.Kernel is not null);

    private static IEnumerable<double> Follow(Strand strand)
    {
        PointTable points = strand.Points!.Value;
        var blocks = new StoredBlocks(points);
        using var block = new MarkedBlock(points.Dimension);
        using Column weights = Column.Rent();
        for (int index = 0; index < blocks.BlockCount; index++)
        {
            blocks.Fill(index, block, RunContext.Default);
            weights.Vectors(block.Count).Fill(Vec.One);
            Mask alive = Mask.First(block.Count);
            strand.Home.Weigh(block, ref alive, weights);
            Weigh(block, strand.Legs, ref alive, weights);
            for (int i = 0; i < block.Count; i++)
            {
                yield return alive.Has(i) ? strand.Scale * weights.Values[i] : 0;
            }
        }
    }

    private static void Weigh(PointBlock start, IEnumerable<Strand.Leg> legs, ref Mask alive, Column weights)
    {
        PointBlock? images = null;
        foreach (Strand.Leg leg in legs)
        {
            if (leg.Map is not null)
            {
                using PointBlock? before = images;
                images = leg.ImagesOf(before ?? start, alive);
            }

            leg.To.Weigh(images ?? start, ref alive, weights);
        }

        images?.Dispose();
    }
}
