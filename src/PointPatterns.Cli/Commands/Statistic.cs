namespace PointPatterns.Cli;

/// <summary>A summary function and its correction, as named on the command line.</summary>
internal sealed class Statistic
{
    private readonly EdgeCorrection? _correction;

    public Statistic(string name, string? correction)
    {
        Name = name is "g" or "G" ? name : name.ToUpperInvariant();
        if (Name is not ("K" or "L" or "g" or "F" or "G" or "J"))
        {
            throw new FormatException($"--statistic must be K, L, g, F, G or J, but is \"{name}\".");
        }

        _correction = correction?.Replace("-", string.Empty, StringComparison.Ordinal).ToUpperInvariant() switch
        {
            null => null,
            "NONE" => EdgeCorrection.None,
            "BORDER" => EdgeCorrection.Border,
            "TRANSLATION" or "TRANSLATE" => EdgeCorrection.Translation,
            "ISOTROPIC" or "RIPLEY" => EdgeCorrection.Isotropic,
            "KAPLANMEIER" or "KM" => EdgeCorrection.KaplanMeier,
            _ => throw new FormatException($"--correction must be none, border, translation, isotropic or kaplanMeier, but is \"{correction}\"."),
        };
    }

    public string Name { get; }

    public bool RisesWithClustering => Name is not ("F" or "J");

    public Curve Of(PointPattern pattern) =>
        _correction is not { } correction ? Usual(pattern) : Corrected(pattern, Radii.Usual(pattern.Window), correction);

    /// <summary>The model's curve where theory has it, and otherwise that of a Poisson process of the pattern's intensity.</summary>
    public (string Source, Curve Curve) TheoryFor(Curve observed, PointPattern pattern, PointProcess? model)
    {
        Region window = pattern.Window;
        bool ofPairs = Name is "K" or "L" or "g";
        PairLaw poisson = Theory.PairsOf(PointProcess.Poisson(1), window)!;
        PairLaw? own = ofPairs && model is not null && window.Space.IsSolid && Theory.PairsOf(model, window) is { } known
            && known.K(0) is not null
            ? known
            : null;
        int dimension = window.Space.LocalDimension;
        return (own is null ? "Poisson" : "model", Curve.Create(observed.Radii, observed.Radii.Select(r => At(own ?? poisson, r) ?? double.NaN)));

        double? At(PairLaw law, double r) => Name switch
        {
            "K" => law.K(r),
            "L" => Math.Pow((law.K(r) ?? double.NaN) / Lens.BallVolume(dimension, 1), 1.0 / dimension),
            "g" => law.Correlation(r),
            "J" => 1,
            _ => 1 - Math.Exp(-pattern.Count / window.Measure * (law.K(r) ?? double.NaN)),
        };
    }

    private Curve Usual(PointPattern pattern) => Name switch
    {
        "K" => Summaries.K(pattern),
        "L" => Summaries.L(pattern),
        "g" => Summaries.PairCorrelation(pattern),
        "F" => Summaries.F(pattern),
        "G" => Summaries.G(pattern),
        _ => Summaries.J(pattern),
    };

    private Curve Corrected(PointPattern pattern, double[] radii, EdgeCorrection correction) => Name switch
    {
        "K" => Summaries.K(pattern, radii, correction),
        "L" => Summaries.L(pattern, radii, correction),
        "g" => Summaries.PairCorrelation(pattern, radii, correction, Summaries.UsualBandwidth(pattern)),
        "F" => Summaries.F(pattern, radii, correction),
        "G" => Summaries.G(pattern, radii, correction),
        _ => Summaries.J(pattern, radii, correction),
    };
}
