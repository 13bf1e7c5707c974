using FsCheck;

namespace PointPatterns.Testing.Tests;

/// <summary>What FsCheck reports of a property that must fail.</summary>
internal static class Failure
{
    public static string Of(Property property) => Assert.ThrowsAny<Exception>(() =>
        Check.One(Config.QuickThrowOnFailure.WithReplay(1, 3).WithStartSize(80).WithQuietOnSuccess(true), property)).Message;
}
