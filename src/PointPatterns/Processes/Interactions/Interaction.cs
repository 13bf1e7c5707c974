namespace PointPatterns;

/// <summary>The factor that a pair of points brings to a density, by their distance: a function, or else a formula in r.</summary>
internal sealed record Interaction(Func<double, double>? Function, Field? Formula)
{
    private const string Variable = "r";

    public static Interaction Read(Syntax syntax) => ReadWith(syntax, 1).Tape.Axes.Length == 0
        ? new(null, ReadWith(syntax, Term.Coordinate(0)))
        : throw syntax.Error("a formula in the distance r, without coordinates");

    public Syntax ToSyntax() => Formula is null ? Syntax.Placeholder("function") : FormulaText.Write(Formula.Root, Variable);

    public double At(double distance)
    {
        double value = Formula is null ? Function!(distance) : Formula.AsConstant ?? Formula.Tape.ValueAt([distance]);
        return value is >= 0 and < double.PositiveInfinity ? value : throw Invalid(value, distance);
    }

    private static SamplingException Invalid(double value, double distance) => new(
        $"The interaction is {Guard.Text(value)} at distance {Guard.Text(distance)}: it must be a finite number and not negative. "
        + "Change the interaction or its range.");

    private static Field ReadWith(Syntax syntax, Term distance) =>
        Field.From(FormulaText.Read(syntax, new Dictionary<string, Field> { [Variable] = Field.From(distance) }));
}
