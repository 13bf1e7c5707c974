using System.Collections.Concurrent;
using MathNet.Numerics.Integration;

namespace PointPatterns;

/// <summary>Gauss–Legendre nodes and weights on [0, 1], from Math.NET.</summary>
internal sealed class GaussRule
{
    private static readonly ConcurrentDictionary<int, GaussRule> Known = new();
    private static readonly Lock Gate = new();

    private GaussRule(GaussLegendreRule rule) => (Nodes, Weights) = (rule.Abscissas, rule.Weights);

    public double[] Nodes { get; }

    public double[] Weights { get; }

    public static GaussRule Of(int order) => Known.GetOrAdd(order, static order =>
    {
        // Math.NET caches its last rule in a shared field.
        lock (Gate)
        {
            return new GaussRule(new GaussLegendreRule(0, 1, order));
        }
    });
}
