namespace PointPatterns;

/// <summary>One test of a law.</summary>
/// <param name="Name">What was measured, and where.</param>
/// <param name="Expected">Its value by theory where that is known, or else in the patterns that served for comparison.</param>
/// <param name="Observed">Its value in the simulator's patterns.</param>
/// <param name="PValue">The chance of so large a difference, or an upper bound of it. It is not adjusted for the other tests.</param>
public sealed record Finding(string Name, double Expected, double Observed, double PValue);
