namespace PointPatterns;

/// <summary>A user's function, of which only the promised bound is known.</summary>
internal sealed record BoundedFunction(Func<Point, double> Function, double Bound)
{
    /// <summary>The value. A sampler counts on it being from 0 to the bound, and says so with <paramref name="mustBePositive"/>.</summary>
    public double At(Point point, bool mustBePositive)
    {
        double value = Function(point), rounding = Field.Rounding * Bound;
        if (value > Bound + rounding)
        {
            throw new SamplingException(
                $"The function given to FromFunction is {Guard.Text(value)} at {point}, above its bound {Guard.Text(Bound)}. "
                + "Raise the bound.");
        }

        if (mustBePositive && value < -rounding)
        {
            throw new SamplingException($"The function given to FromFunction is {Guard.Text(value)} at {point}, but must not be negative.");
        }

        return value > Bound ? Bound : mustBePositive && value < 0 ? 0 : value;
    }
}
