namespace PointPatterns;

/// <summary>The outcome of one test. A value is NaN if no pattern had the points to measure it.</summary>
internal sealed record Evidence(Feature Feature, double Expected, double Observed, double PValue)
{
    public bool IsDefined => !double.IsNaN(Expected) && !double.IsNaN(Observed);
}
