namespace PointPatterns;

/// <summary>A stop on a circle or on a sphere in space, cut into rings of latitude for quadrature. A circle is one ring.</summary>
internal sealed class Rings
{
    private static readonly GaussRule Rule = GaussRule.Of(12);

    private readonly SphereRegion _sphere;
    private readonly Factor[] _factors;
    private readonly Cut? _cut;
    private readonly Cap[] _caps;
    private readonly Lazy<Estimate?> _mass;

    private Rings(SphereRegion sphere, Factor[] factors, Region region)
    {
        (_sphere, _factors, _cut) = (sphere, factors, (region as OverlapRegion)?.Cut);
        _caps = _cut is { } cut && sphere.Dimension == 3 ? [.. cut.CapsOn(sphere).Where(cap => cap.Share < 1)] : [];
        _mass = new(() => MeanMeasure.Sum([new Strand(1, new Strand.Stop(new Zone(region), factors))]));
    }

    public static Rings? Of(SphereRegion sphere, Strand.Stop stop) =>
        MeanMeasure.TryOverlap(stop.Zone.Unpadded.Prepend(sphere).Select(limit => new Zone(limit)), out Region? region)
        && region is SphereRegion or OverlapRegion { Dimension: 2 } or OverlapRegion { Cut.Flat: null or BoxRegion }
            ? new Rings(sphere, stop.Factors, region)
            : null;

    /// <summary>Gauss nodes and weights for waves up to a frequency.</summary>
    public static IEnumerable<(double At, double Weight)> Nodes(double from, double to, double frequency)
    {
        int panels = to > from ? 1 + (int)((to - from) * frequency / 20) : 0;
        return Enumerable.Range(0, panels).SelectMany(panel => Rule.Nodes.Zip(
            Rule.Weights, (node, weight) => (from + (to - from) * (panel + node) / panels, (to - from) * weight / panels)));
    }

    /// <summary>Polar angles, each with longitudes and their weights on the unit sphere. Null if they miss some of the fields.</summary>
    public (double Polar, (double At, double Weight)[] Places)[]? For(double frequency)
    {
        (double At, double Weight)[] PlacesOn((double At, double Weight) ring) => [.. Arcs(ring.At)
            .SelectMany(arc => Nodes(arc.From, arc.To, 8 + frequency * Math.Sin(ring.At)))
            .Select(node => (node.At, node.Weight * ring.Weight * Weight(ring.At, node.At)))];

        var rings = Latitudes(frequency)
            .Select(ring => (Polar: ring.At, Places: PlacesOn(ring)))
            .Where(ring => ring.Places.Length > 0)
            .ToArray();
        double mass = rings.Sum(ring => ring.Places.Sum(place => place.Weight)) * Math.Pow(_sphere.Radius, _sphere.Dimension - 1);
        return _mass.Value is { } known && Math.Abs(mass - known.Value) <= Estimate.Accuracy / 5 * known.Value ? rings : null;
    }

    /// <summary>Between the latitudes where rims turn or cross, in an angle that tames the square roots there.</summary>
    private IEnumerable<(double At, double Weight)> Latitudes(double frequency)
    {
        if (_sphere.Dimension == 2)
        {
            return [(Math.PI / 2, 1)];
        }

        var landmarks = _caps.SelectMany(cap =>
            new[] { cap.RimToward([0, 0, 1]), cap.RimToward([0, 0, -1]) }.Concat(_caps.SelectMany(cap.Crossings)));
        double[] ends = [.. landmarks.Select(place => Math.Acos(Math.Clamp(place[2], -1, 1))).Concat([0, Math.PI]).Distinct().Order()];
        return ends.Zip(ends.Skip(1))
            .Where(band => band.Second - band.First > 1e-12)
            .SelectMany(band => _caps.Length == 0 ? Nodes(band.First, band.Second, frequency) : Tamed(band.First, band.Second))
            .Select(node => (node.At, node.Weight * Math.Sin(node.At)));

        IEnumerable<(double At, double Weight)> Tamed(double from, double to) => Nodes(0, Math.PI, 7 + frequency * (to - from) / 2)
            .Select(node => (double.Lerp(from, to, (1 - Math.Cos(node.At)) / 2), node.Weight * Math.Sin(node.At) * (to - from) / 2));
    }

    private IEnumerable<(double From, double To)> Arcs(double polar)
    {
        if (_sphere.Dimension == 2 && _cut is { } cut)
        {
            return CutMeasure.Arcs(cut).Select(arc => (Math.Tau * arc.From, Math.Tau * arc.To));
        }

        double[] ends = [.. _caps.SelectMany(cap =>
        {
            double middle = Math.Atan2(cap.Pole[1], cap.Pole[0]);
            double across = double.Hypot(cap.Pole[0], cap.Pole[1]) * Math.Sin(polar);
            double half = Math.Acos((cap.Height - cap.Pole[2] * Math.Cos(polar)) / across);
            return new[] { middle - half, middle + half };
        }).Where(double.IsFinite).Select(end => Math.IEEERemainder(end, Math.Tau)).Concat([-Math.PI, Math.PI]).Order()];
        return ends.Zip(ends.Skip(1))
            .Where(arc => Array.TrueForAll(_caps, cap => cap.Along(Unit(polar, (arc.First + arc.Second) / 2)) >= cap.Height));
    }

    private static double[] Unit(double polar, double longitude) =>
        [Math.Sin(polar) * Math.Cos(longitude), Math.Sin(polar) * Math.Sin(longitude), Math.Cos(polar)];

    private double Weight(double polar, double longitude)
    {
        double product = 1;
        foreach (Factor factor in _factors)
        {
            product *= factor.ValueAt(Cut.On(_sphere, Unit(polar, longitude)[.._sphere.Dimension]));
        }

        return product;
    }
}
