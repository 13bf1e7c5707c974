namespace PointPatterns;

/// <summary>How much evidence a law gathers, and how much it needs to reject.</summary>
public sealed record LawOptions
{
    /// <summary>The number of patterns drawn from the simulator; 2,000 by default. Four times as many show a fault half as large.</summary>
    public int Replicates { get; init => field = (int)Guard.AtLeast(value, 1, nameof(Replicates)); } = 2000;

    /// <summary>The most that a right simulator risks being rejected, by the verdict as a whole; 1e-6 by default.</summary>
    public double FalseAlarmRate { get; init => field = CheckedRate(value); } = 1e-6;

    private static double CheckedRate(double rate) =>
        rate is > 0 and < 1 ? rate : throw Guard.OutOfRange(nameof(FalseAlarmRate), rate, "above 0 and below 1");
}
