namespace PointPatterns;

/// <summary>How much of a box lies in a set. <see cref="Partial"/> is also the answer when it isn't known.</summary>
internal enum Coverage
{
    /// <summary>None of it.</summary>
    Outside,

    /// <summary>Possibly some.</summary>
    Partial,

    /// <summary>All of it.</summary>
    Inside,
}
