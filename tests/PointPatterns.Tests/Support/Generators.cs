using FsCheck;
using FsCheck.Fluent;

namespace PointPatterns.Tests;

/// <summary>Random cases for the properties. Parameters shrink; seeds never do.</summary>
public static class Generators
{
    public static Arbitrary<Seed> Seeds() => Gen.Choose(0, int.MaxValue - 1).Select(value => new Seed(value)).ToArbitrary();
}
