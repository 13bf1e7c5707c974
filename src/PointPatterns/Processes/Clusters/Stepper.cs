namespace PointPatterns;

/// <summary>Moves points by a kernel's steps, in the way that their space defines.</summary>
internal static class Stepper
{
    /// <summary>Refuses an operator that takes steps in a space that has none.</summary>
    public static void Require(Space space, string name)
    {
        if (!space.IsSolid)
        {
            throw new SamplingException($"{name} has no meaning {space.Description}. Sample in a solid window instead.");
        }
    }

    public static void Step(PointBlock points, Kernel kernel, ref LaneStream lanes)
    {
        using var steps = new PointBlock(points.Dimension, points.Count);
        kernel.Fill(steps, ref lanes);
        points.Add(steps);
    }
}
