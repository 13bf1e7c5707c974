namespace PointPatterns.Testing;

/// <summary>One way to make a value.</summary>
/// <typeparam name="T">The type of the value.</typeparam>
/// <param name="Weight">How often it is taken, against the others that apply.</param>
/// <param name="Applies">Whether it has a meaning in a setting.</param>
/// <param name="Make">Its generator there.</param>
internal sealed record Recipe<T>(int Weight, Func<Setting, bool> Applies, Func<Setting, Gen<T>> Make);
