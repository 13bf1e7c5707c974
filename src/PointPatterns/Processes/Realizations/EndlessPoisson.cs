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

        if (scale == 0 || ceiling == 0 || zone.Cover is null)
        {
            return new JoinedBlocks(Schema.Empty, []);
        }

        return factors.Length == 0 ? Even(scale, sight) : Varying(scale, factors, Math.Min(ceiling, Math.Min(1 / scale, 1e300)), sight);
    }

    private static CellBlocks Even(double intensity, Sight sight)
    {
        sight.Run.RefuseIfHopeless(intensity * sight.Zone.CoverMeasure(0));
        var lattice = new CellLattice(intensity, sight.Demand.Dimension, sight.KeyFor(0));
        return CellBlocks.Of(lattice, lattice.Find(sight.Zone, null, sight.Run), sight);
    }

    private static JoinedBlocks Varying(double scale, Factor[] factors, double level, Sight sight)
    {
        Zone zone = sight.Zone;
        Majorant majorant = MajorantBuilder.Build(
            factors, zone, zone.Cover!, (waste, sure) => scale * sure > Array.MaxLength ? 0 : scale * waste / 400);
        sight.Run.RefuseIfHopeless(scale * majorant.Mass);
        double first = Math.ScaleB(1, Math.Max(-1000, Math.ILogB(level) - Halvings)), highest = majorant.Highest;
        List<BlockSource> slices = [];
        for (CellBlocks.Slice slice = new(factors, 0, first); slice.Low < highest; slice = new(factors, slice.High, 2 * slice.High))
        {
            var lattice = new CellLattice(scale * (slice.High - slice.Low), zone.Dimension, sight.KeyFor(slices.Count));
            List<CellLattice.Found> cells = lattice.Find(zone, box => Reaches(factors, box.Intersect(zone.Bounds), slice.Low), sight.Run);
            slices.Add(CellBlocks.Of(lattice, cells, sight, slice));
        }

        return new JoinedBlocks(Schema.Empty, slices);
    }

    /// <summary>In how much of a box the product of the fields is above a height.</summary>
    private static Coverage Reaches(Factor[] factors, Bounds box, double height)
    {
        Interval product = box.IsEmpty ? default : new(1, 1);
        for (int i = 0; i < factors.Length && product.High > 0; i++)
        {
            product *= factors[i].Range(box).Within(0, factors[i].Limit);
        }

        return !(product.High > height) ? Coverage.Outside : product.Low > height ? Coverage.Inside : Coverage.Partial;
    }
}
