namespace PointPatterns;

/// <summary>How a walk gets its first points at a stop.</summary>
/// <param name="Spread">Draws points, and multiplies their weights by numbers whose mean is the integral of the stop's factors.</param>
/// <param name="Mass">A bound on those numbers.</param>
/// <param name="Cells">The number of cells that the points come from; 0 for a <see cref="Fan"/>.</param>
internal sealed record Outset(Outset.Spreader Spread, double Mass, int Cells)
{
    /// <summary>A Cauchy step is longer than this many scales once in as many draws.</summary>
    private const double FarEnough = 1e12;

    public delegate void Spreader(PointBlock points, Column weights, ref Mask alive, ref LaneStream lanes);

    /// <summary>That of a point, in units of one coordinate's step.</summary>
    public double Cost => Cells switch { 0 => 3, 1 => 0, _ => 6 };

    /// <summary>From a step function above the factors, whose cells are split at most so many times.</summary>
    public static Outset? InCells(Strand strand, Strand.Stop stop, int splits)
    {
        Zone zone = stop.Zone;
        if (zone.IsEverywhere && stop.Factors.Length > 0
            && strand.Legs.Select(leg => leg.To).Prepend(strand.Home).FirstOrDefault(any => !any.Zone.IsEverywhere) is { } bounded)
        {
            Bounds window = bounded.Zone.Bounds;
            zone = new Zone(new BoxRegion(window.Grow(FarEnough * (window.Diameter + strand.Legs.Max(leg => leg.Kernel?.Scale ?? 0)))));
        }

        // Loose bounds on a vast zone can overflow.
        return (stop.IsSpot ? zone.Regions.First() : zone.Cover) is { } cover
            && MajorantBuilder.Build(stop.Factors, zone, cover, (waste, sure) => waste > 8 * sure ? splits : 0) is var cells
            && double.IsFinite(cells.Mass) ? new Outset(cells.Spread, cells.Mass, Math.Max(1, cells.CellCount)) : null;
    }
}
