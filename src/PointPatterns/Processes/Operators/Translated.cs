namespace PointPatterns;

/// <summary>Every point moved by the same offset.</summary>
internal sealed record Translated : Transformed
{
    public Translated(PointProcess source, Point offset)
        : base(source, source.Traits.Needing(offset.Dimension, nameof(offset))) => Offset = offset;

    public Point Offset { get; }

    internal override bool TakesFilters => true;

    internal override Demand AskOfSource(Demand demand) => demand.Space.IsSolid
        ? demand with { Offset = demand.Offset + Offset }
        : throw new SamplingException($"Translate has no meaning {demand.Space.Description}. Use a solid window, or Map.");

    internal override PointProcess On(PointProcess source) => new Translated(source, Offset);

    private protected override Syntax OwnSyntax() =>
        Source.ToSyntax().Method("translate", [.. Offset.ToArray().Select(step => (Syntax)step)]);

    private protected override double OwnCeiling(Bounds box) => Source.CeilingIn(box.Minus(Offset));
}
