namespace PointPatterns.FSharp

open System.Collections.Immutable
open PointPatterns

/// Random lines in the plane.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module LineProcess =
    /// Isotropic lines: on average intensity × perimeter of them hit a convex window.
    let poisson (intensity: float) : LineProcess = LineProcess.Poisson intensity

    /// The lines that hit a window.
    let inWindow (window: Region) (lines: LineProcess) : Sampler<LinePattern> = lines.In window

/// Lines, cut to a window.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module LinePattern =
    /// Where the lines were observed.
    let window (pattern: LinePattern) : Region = pattern.Window

    /// The pieces of the lines inside the window.
    let segments (pattern: LinePattern) : ImmutableArray<Segment> = pattern.Segments

    /// The number of lines. In a concave window one may give several segments.
    let lineCount (pattern: LinePattern) : int = pattern.LineCount

    /// The segments as a region, measured by length.
    let network (pattern: LinePattern) : Region = pattern.Network

/// The three random chords of Bertrand's paradox.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Bertrand =
    /// The chord between two uniform points of the circle.
    let randomEndpoints (center: Point) (radius: float) : Sampler<Segment> =
        Bertrand.RandomEndpoints(center, radius)

    /// The chord at a uniform distance from the center.
    let randomRadius (center: Point) (radius: float) : Sampler<Segment> = Bertrand.RandomRadius(center, radius)

    /// The chord whose midpoint is uniform in the disk.
    let randomMidpoint (center: Point) (radius: float) : Sampler<Segment> = Bertrand.RandomMidpoint(center, radius)
