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
}
