namespace PointPatterns;

/// <summary>The two methods that hold the chances of a <see cref="Lineage"/> at nodes. Each is tried in full at most once.</summary>
/// <remarks>Up to the plane a pyramid is the quicker, if it can hold the fields. In space it is the last resort.</remarks>
internal sealed class NodeMethods(Lineage lineage, Func<double, double> allowed)
{
    /// <summary>This share of the most work is worth trying before a train or a walk along the rim.</summary>
    private const double Quick = 0.1;

    private readonly Lazy<Estimate?> _onPyramids = new(() => OnPyramids(lineage, allowed, 1));
    private readonly Lazy<Estimate?> _onLattices = new(() => new LatticeLineage(lineage).Seen(allowed));

    public Estimate? OnPyramids() => _onPyramids.Value;

    public Estimate? Quickly() =>
        (lineage.Window.Dimension <= 2 && !_onPyramids.IsValueCreated ? OnPyramids(lineage, allowed, Quick) : null)
        ?? new LatticeLineage(lineage).Seen(allowed, Quick);

    public Estimate? InFull() => (lineage.Window.Dimension <= 2 ? OnPyramids() : null) ?? _onLattices.Value ?? OnPyramids();

    private static Estimate? OnPyramids(Lineage lineage, Func<double, double> allowed, double effort)
    {
        bool hasProducts = lineage.Stops.All(stop => Separation.Of(stop.Factors, lineage.Window.Bounds) is not null);
        return PyramidLineage.Seen((hasProducts ? null : AxisAlignment.Of(lineage)) ?? lineage, allowed, effort);
    }
}
