namespace PointPatterns;

/// <summary>A sampler of any type.</summary>
internal interface IErasedSampler
{
    object? DrawBoxed(ref RandomStream stream, RunContext run);
}
