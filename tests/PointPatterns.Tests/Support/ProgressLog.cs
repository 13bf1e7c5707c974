namespace PointPatterns.Tests;

/// <summary>Records progress on the reporting thread, unlike <see cref="Progress{T}"/>, which posts it for later.</summary>
internal sealed class ProgressLog(Action? onReport = null) : IProgress<double>
{
    public List<double> Values { get; } = [];

    public void Report(double value)
    {
        lock (Values)
        {
            Values.Add(value);
        }

        onReport?.Invoke();
    }
}
