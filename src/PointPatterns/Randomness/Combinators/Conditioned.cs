namespace PointPatterns;

/// <summary>Conditioning by rejection.</summary>
internal sealed class Conditioned<T>(Sampler<T> source, Func<T, bool> predicate, long maxAttempts) : Sampler<T>
{
    internal override T Draw(ref RandomStream stream, RunContext run)
    {
        for (long attempt = 0; attempt < maxAttempts; attempt++)
        {
            run.ThrowIfCanceled();
            T value = source.DrawNested(ref stream, attempt == 0 ? run : run.Silent);
            if (predicate(value))
            {
                return value;
            }
        }

        throw new SamplingException(
            $"The condition of Where failed in all of {Guard.Text(maxAttempts)} attempts. Make it more likely, or raise maxAttempts.");
    }
}
