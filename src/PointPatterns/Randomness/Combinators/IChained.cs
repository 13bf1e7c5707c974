namespace PointPatterns;

/// <summary>
/// A sampler that draws from a source and then goes on from its value, with the types erased for <see cref="Trampoline"/>.
/// </summary>
internal interface IChained
{
    IErasedSampler Source { get; }

    /// <summary>The sampler to go on with, or null if <paramref name="value"/> has been replaced by the result.</summary>
    IErasedSampler? Continue(ref object? value);
}
