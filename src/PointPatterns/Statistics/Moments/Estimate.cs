namespace PointPatterns;

/// <summary>A number with a bound on its error.</summary>
internal readonly record struct Estimate(double Value, double Error)
{
    /// <summary>The relative error that <see cref="Theory"/> promises.</summary>
    public const double Accuracy = 1e-4;

    public static Estimate operator +(Estimate a, Estimate b) => new(a.Value + b.Value, a.Error + b.Error);

    /// <summary>The value, if it keeps the promise. What sampling's pads may miss anyway counts as nothing.</summary>
    public double? IfAccurate => Error <= Accuracy * Math.Abs(Value) + Demand.MissedPoints ? Value : null;

    public Estimate Times(double factor) => new(Interval.Times(Value, factor), Interval.Times(Error, Math.Abs(factor)));
}
