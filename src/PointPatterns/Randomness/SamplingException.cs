namespace PointPatterns;

/// <summary>A problem found while preparing or running a sampler. The message says what to change.</summary>
public sealed class SamplingException : Exception
{
    /// <summary>An exception with the default message.</summary>
    public SamplingException()
    {
    }

    /// <summary>An exception with a message.</summary>
    public SamplingException(string message)
        : base(message)
    {
    }

    /// <summary>An exception with a message and a cause.</summary>
    public SamplingException(string message, Exception innerException)
        : base(message, innerException)
    {
    }
}
