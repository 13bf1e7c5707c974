namespace PointPatterns;

/// <summary>An independent number for each point.</summary>
internal sealed record Marked : Transformed
{
    public Marked(PointProcess source, string name, Sampler<double> mark)
        : base(source, source.Traits with { Schema = source.Traits.Schema.Union(Schema.OfMark(name), nameof(name)) }) =>
        (Name, Values) = (name, mark);

    public string Name { get; }

    public Sampler<double> Values { get; }

    internal override bool TakesFilters => true;

    internal override Stage Decoration => new(DrawMarks, Schema.OfMark(Name), false);

    internal override PointProcess On(PointProcess source) => new Marked(source, Name, Values);

    private protected override Syntax OwnSyntax() => Source.ToSyntax().Method("mark", new Syntax.Quoted(Name), Values.ToSyntax());

    private void DrawMarks(MarkedBlock points, Seed key, int block, RunContext run)
    {
        RandomStream stream = RandomStream.ForBlock(key, block);
        foreach (ref double value in points.Mark(Name).Values[..points.Count])
        {
            run.ThrowIfCanceled();
            value = Values.Draw(ref stream, run);
        }
    }
}
