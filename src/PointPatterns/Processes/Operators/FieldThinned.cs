namespace PointPatterns;

/// <summary>Independent thinning by a field. It is handed down as a filter, which a Poisson source folds into its intensity.</summary>
internal sealed record FieldThinned : Transformed
{
    public FieldThinned(PointProcess source, Field keep)
        : base(source, source.Traits with
        {
            IsStationary = false,
            HasField = true,
            HasOpaqueField = source.Traits.HasOpaqueField || keep.Tape.IsOpaque,
        }) => Keep = keep;

    public Field Keep { get; }

    internal override bool TakesFilters => true;

    internal override Demand AskOfSource(Demand demand) =>
        demand with { Filters = demand.Filters.Push(demand.Place(Keep, FieldRole.Probability)) };

    internal override PointProcess On(PointProcess source) => new FieldThinned(source, Keep);

    internal override Action<Backtrace> TraceBack(Demand demand) =>
        trace => trace.Multiply(demand.Place(Keep, FieldRole.Probability), demand.Zone);

    private protected override Syntax OwnSyntax() => Source.ToSyntax().Method("thin", Keep.ToSyntax());

    private protected override void OwnCheck(Demand demand)
    {
        FieldCheck.Run(demand.Place(Keep, FieldRole.Probability), demand.Zone);
        base.OwnCheck(demand);
    }

    private protected override double OwnCeiling(Bounds box) =>
        Interval.Times(Source.CeilingIn(box), Math.Clamp(Keep.Range(box).High, 0, 1));
}
