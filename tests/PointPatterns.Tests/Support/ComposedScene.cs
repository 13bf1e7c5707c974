namespace PointPatterns.Tests;

/// <summary>A composition and a window that suits its scale.</summary>
public sealed record ComposedScene(Composition Model, Region Window);
