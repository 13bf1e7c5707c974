namespace PointPatterns.Tests;

/// <summary>Assertions on errors and on what their messages say.</summary>
internal static class Refusal
{
    public static void OfArgument(string parameter, Func<object> construct, string value = "")
    {
        var error = Assert.ThrowsAny<ArgumentException>(construct);
        Assert.Equal(parameter, error.ParamName);
        Assert.Contains(value, error.Message, StringComparison.Ordinal);
    }

    public static void OfSampling(PointProcess process, string mentioning, RunOptions? options = null)
    {
        var error = Assert.Throws<SamplingException>(() => process.In(Region.UnitSquare).Run(Draws.Seed, options ?? new RunOptions()));
        Assert.Contains(mentioning, error.Message, StringComparison.OrdinalIgnoreCase);
    }
}
