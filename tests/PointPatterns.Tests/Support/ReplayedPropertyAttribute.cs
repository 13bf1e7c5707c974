using FsCheck.Xunit;

namespace PointPatterns.Tests;

/// <summary>
/// An FsCheck property over <see cref="Arbitraries"/> and <see cref="Generators"/> that meets the same cases on every run.
/// </summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class ReplayedPropertyAttribute : PropertyAttribute
{
    public ReplayedPropertyAttribute()
    {
        Replay = "1,3";
        MaxTest = 12;
        QuietOnSuccess = true;
        Arbitrary = [typeof(Arbitraries), typeof(Generators)];
    }
}
