namespace PointPatterns;

/// <summary>A Poisson process over all of space, of which a look draws only the cells that it touches.</summary>
/// <remarks>
/// Points of a varying intensity are those of an even process in space × height that lie under its graph. The heights are cut into
/// slices that double, each with a lattice of its own. Bounds only tell which cells can be skipped, so they never change a point.
/// </remarks>
internal static class EndlessPoisson
{
    /// <summary>
    /// The lowest slice ends this many halvings below an intensity of 1, or below the greatest intensity if that is less.
    /// </summary>
    private const int Halvings = 80;

    /// <summary>The intensity is the scale times the fields, whose product is nowhere above the ceiling.</summary>
    public static BlockSource Of(double scale, Factor[] factors, double ceiling, PointProcess process, Sight sight)
    {
        Zone zone = sight.Zone;
        if (zone.IsEverywhere && scale * ceiling != 0)
        {
            throw new SamplingException(
                $"Realize can't follow {sight.Demand.GrownBy}: its tail is so heavy that any window depends on parents everywhere, and "
                + $"those of {process.Summary()} have no end. Bound the parents with Within, or use a Gaussian or uniform kernel.");
        }

        if (scale == 0 || ceiling == 0 || !zone.Bounds.IsSolid)
        {
            return new JoinedBlocks(Schema.Empty, []);
        }

        return factors.Length == 0 ? Even(scale, sight) : Varying(scale, factors, Math.Min(ceiling, Math.Min(1 / scale, 1e300)), sight);
    }

    private static CellBlocks Even(double intensity, Sight sight)
    {
        sight.Run.RefuseIfHopeless(intensity * sight.Zone.CoverMeasure(0));
        var lattice = new CellLattice(intensity, sight.Demand.Dimension, sight.KeyFor(0));
        List<CellLattice.Found> cells = [];
        (CellLattice.Index first, CellLattice.Index last) = lattice.Span(sight.Zone.Bounds);
        lattice.Find(first, last, sight.Zone, cells, sight.Run);
        return CellBlocks.Of(lattice, cells, sight);
    }

    private static JoinedBlocks Varying(double scale, Factor[] factors, double level, Sight sight)
    {
        Majorant majorant = MajorantBuilder.Build(
            factors, sight.Zone, new BoxRegion(sight.Zone.Bounds), (waste, sure) => scale * sure > Array.MaxLength ? 0 : scale * waste / 400);
        sight.Run.RefuseIfHopeless(scale * majorant.Mass);
        List<(Bounds Box, double Bound)> steps = [.. majorant.Steps];
        List<BlockSource> slices = [];
        for (double low = 0, high = Math.ScaleB(1, Math.Max(-1000, Math.ILogB(level) - Halvings)); steps.Count > 0; (low, high) = (high, 2 * high))
        {
            var lattice = new CellLattice(scale * (high - low), sight.Demand.Dimension, sight.KeyFor(slices.Count));
            slices.Add(CellBlocks.Of(lattice, CellsUnder(steps, lattice, sight), sight, new(factors, low, high)));
            steps.RemoveAll(step => step.Bound <= high);
        }

        return new JoinedBlocks(Schema.Empty, slices);
    }

    /// <summary>The cells that touch the zone within any of the boxes, with x fastest.</summary>
    private static List<CellLattice.Found> CellsUnder(List<(Bounds Box, double Bound)> steps, CellLattice lattice, Sight sight)
    {
        List<CellLattice.Found> cells = [];
        foreach ((CellLattice.Index first, CellLattice.Index last) in steps.Select(step => lattice.Span(step.Box)).Distinct())
        {
            lattice.Find(first, last, sight.Zone, cells, sight.Run);
        }

        return cells.Count < 2
            ? cells
            : [.. cells.DistinctBy(found => found.Cell).OrderBy(found => (found.Cell.Z, found.Cell.Y, found.Cell.X))];
    }
}
