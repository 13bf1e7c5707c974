namespace PointPatterns;

/// <summary>A number that is measured on patterns, with the words for too low and too high a value.</summary>
internal sealed record Feature(Topic Topic, string Name, string TooLow, string TooHigh)
{
    public static Feature MeanCount { get; } = new(Topic.Mean, "mean count", "too few points", "too many points");

    /// <summary>For the share of the points in a part of the window: the part's share of the measure, if that is known exactly.</summary>
    public double? MeasureShare { get; init; }

    /// <summary>For the share of the patterns with at most some number of points: that number.</summary>
    public int? CountLimit { get; init; }

    public static Feature VarianceOf(string count) =>
        new(Topic.Variance, $"variance of the {count}", $"the {count} varies too little", $"the {count} varies too much");

    public static Feature ShareOfPoints(Topic topic, string place, string summary) =>
        new(topic, $"share of points {place}", $"too few points {summary}", $"too many points {summary}");

    public static string AxisName(int axis) => axis < 3 ? "xyz"[axis..(axis + 1)] : $"x{Guard.Text(axis + 1)}";
}
