namespace PointPatterns;

/// <summary>The factor that a pair of points brings to a density, by their distance: a function, or else a formula in r.</summary>
internal sealed record Interaction(Func<double, double>? Function, Field? Formula)
{
    private const string Variable = "r";

    public static Interaction Read(Syntax syntax) => ReadWith(syntax, 1).Tape.Axes.Length == 0
        ? new(null, ReadWith(syntax, Term.Coordinate(0)))
        : throw syntax.Error("a formula in the distance r, without coordinates");

    public Syntax ToSyntax() => Formula is null ? Syntax.Placeholder("function") : FormulaText.Write(Formula.Root, Variable);

    /// <summary>The factors of up to a block of neighbors, in a column that the caller disposes of.</summary>
    public Column At(ReadOnlySpan<(int Slot, double Distance)> neighbors)
    {
        Column factors = Formula is null ? Column.Rent() : Evaluate(Formula.Tape, neighbors);
        Span<double> values = factors.Values;
        for (int i = 0; i < neighbors.Length; i++)
        {
            double value = Function is null ? values[i] : Function(neighbors[i].Distance);
            values[i] = value is >= 0 and < double.PositiveInfinity ? value : throw Invalid(value, neighbors[i].Distance);
        }

        return factors;
    }

    private static Column Evaluate(Tape formula, ReadOnlySpan<(int Slot, double Distance)> neighbors)
    {
        using var distances = new PointBlock(1, neighbors.Length);
        for (int i = 0; i < neighbors.Length; i++)
        {
            distances[0].Values[i] = neighbors[i].Distance;
        }

        return VectorEvaluator.Evaluate(formula, distances, default, false);
    }

    private static SamplingException Invalid(double value, double distance) => new(
        $"The interaction is {Guard.Text(value)} at distance {Guard.Text(distance)}: it must be a finite number and not negative. "
        + "Change the interaction or its range.");

    private static Field ReadWith(Syntax syntax, Term distance) =>
        Field.From(FormulaText.Read(syntax, new Dictionary<string, Field> { [Variable] = Field.From(distance) }));
}
