namespace PointPatterns;

/// <summary>A user's function of a generator that is its own.</summary>
internal sealed class RandomFunction<T>(Func<Random, T> draw) : Sampler<T>
{
    internal override T Draw(ref RandomStream stream, RunContext run) => draw(stream.Fork().ToRandom());
}
