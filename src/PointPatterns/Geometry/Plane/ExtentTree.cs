namespace PointPatterns;

/// <summary>A binary tree of rectangles over items in the plane, halved along the wider side. Each leaf is one item.</summary>
internal sealed class ExtentTree
{
    private ExtentTree(Extent[] extents, Span<int> items, Span<double> keys)
    {
        (Item, Extent) = (items[0], extents[items[0]]);
        if (items.Length == 1)
        {
            return;
        }

        foreach (int item in items)
        {
            Extent = Extent.Union(extents[item]);
        }

        Vector2D size = Extent.Max - Extent.Min;
        for (int i = 0; i < items.Length; i++)
        {
            keys[i] = size.X >= size.Y ? extents[items[i]].Center.X : extents[items[i]].Center.Y;
        }

        keys.Sort(items);
        int half = items.Length / 2;
        Halves = (new ExtentTree(extents, items[..half], keys[..half]), new ExtentTree(extents, items[half..], keys[half..]));
    }

    public Extent Extent { get; }

    /// <summary>The index of a leaf's item.</summary>
    public int Item { get; }

    /// <summary>Null for a leaf.</summary>
    public (ExtentTree Lower, ExtentTree Upper)? Halves { get; }

    /// <summary>The tree of one or more items.</summary>
    public static ExtentTree Of(IEnumerable<Extent> items)
    {
        Extent[] extents = [.. items];
        return new ExtentTree(extents, Enumerable.Range(0, extents.Length).ToArray(), new double[extents.Length]);
    }

    /// <summary>Adds the items whose rectangles the line meets.</summary>
    public void FindOn(in Line line, List<int> found)
    {
        if (!line.Meets(Extent))
        {
            return;
        }

        if (Halves is var (lower, upper))
        {
            lower.FindOn(line, found);
            upper.FindOn(line, found);
        }
        else
        {
            found.Add(Item);
        }
    }
}
