namespace PointPatterns;

/// <summary>A bulk draw that derives all its streams from one key of its own.</summary>
internal sealed class Keyed<T>(Func<Seed, RunContext, T> draw) : Sampler<T>
{
    internal override T Draw(ref RandomStream stream, RunContext run) => draw(stream.Fork(), run);
}
