using System.Runtime.CompilerServices;

namespace PointPatterns;

/// <summary>All the tests of whether two sources of patterns have the same law.</summary>
internal sealed class Comparison
{
    private static readonly int[] Lags = [1, 2, 3];

    private readonly Probe[] _probes;
    private readonly Contrast[] _contrasts;
    private readonly (int Column, int Lag, Contrast Contrast)[] _serial;
    private readonly Contrast _spread = new(Feature.VarianceOf("count"));
    private readonly Contrast _repeats = new(new Feature(
        Topic.Dependence,
        "share of patterns that repeat another",
        "too few repeated patterns",
        "replicates repeat (is a generator re-seeded?)"));

    private readonly CountSample _referenceCounts = new();
    private readonly double[] _pointTotals;

    private Comparison(Pilot pilot)
    {
        _probes = [new CountProbe(pilot), new CellProbe(pilot), new DepthProbe(pilot), new PairProbe(pilot)];
        _contrasts = [.. _probes.SelectMany(probe => probe.Features).Select(feature => new Contrast(feature))];
        _pointTotals = new double[_contrasts.Length];
        int firstCell = _probes[0].Features.Count;
        string cellName = _contrasts[firstCell].Feature.Name;
        _serial = [.. Lags.SelectMany(lag => new[] { Serial(0, "count", lag), Serial(firstCell, cellName, lag) })];
    }

    /// <summary>The counts of the patterns that are judged.</summary>
    public CountSample Counts { get; } = new();

    public static Comparison Of(PatternSource judged, PatternSource reference, Pilot pilot, int replicates, Seed key, RunContext run)
    {
        var comparison = new Comparison(pilot);
        Row Measure(PatternSource source, int index, int side, RunContext worker) =>
            comparison.Measure(source.Draw(index, worker), RandomStream.ForBlock(key, 2L * index + side));
        PatternSource.Reduce(
            replicates,
            run,
            (index, worker) => (Judged: Measure(judged, index, 0, worker), Reference: Measure(reference, index, 1, worker)),
            rows => comparison.Add([.. rows.Select(row => row.Judged)], [.. rows.Select(row => row.Reference)], run));
        return comparison;
    }

    /// <summary>The number of judged points in the part of the window that a feature measures.</summary>
    public long PointsIn(Feature part) =>
        (long)_pointTotals[Array.FindIndex(_contrasts, contrast => ReferenceEquals(contrast.Feature, part))];

    public Evidence[] Conclude() =>
    [
        _contrasts[0].Conclude(),
        _spread.Conclude() with { Expected = _referenceCounts.Variance, Observed = Counts.Variance },
        .. _contrasts.Skip(1).Concat(_serial.Select(serial => serial.Contrast)).Append(_repeats).Select(contrast => contrast.Conclude()),
    ];

    private static (int Column, int Lag, Contrast Contrast) Serial(int column, string name, int lag)
    {
        string change = $"mean change, between replicates {Guard.Text(lag)} apart, of the {name}";
        var feature = new Feature(Topic.Dependence, change, "replicates are too much alike", "replicates differ too much");
        return (column, lag, new Contrast(feature));
    }

    [MethodImpl(Jit.Kernel)]
    private static double[] Column(Row[] rows, int column)
    {
        double[] values = new double[rows.Length];
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = rows[i].Values[column];
        }

        return values;
    }

    /// <summary>No replicate is used twice, so the changes are independent.</summary>
    [MethodImpl(Jit.Kernel)]
    private static double[] Changes(Row[] rows, int column, int lag)
    {
        double[] changes = new double[rows.Length];
        int count = 0;
        for (int i = 0; i + lag < rows.Length; i++)
        {
            if (i / lag % 2 == 0)
            {
                changes[count++] = Math.Abs(rows[i].Values[column] - rows[i + lag].Values[column]);
            }
        }

        return changes[..count];
    }

    [MethodImpl(Jit.Kernel)]
    private static double PointsIn(Row[] rows, int column)
    {
        double total = 0;
        foreach (Row row in rows)
        {
            total += row.Count == 0 ? 0 : Math.Round(row.Count * row.Values[column]);
        }

        return total;
    }

    [MethodImpl(Jit.Kernel)]
    private Row Measure(PointPattern pattern, RandomStream stream)
    {
        double[] values = new double[_contrasts.Length];
        int start = 0;
        foreach (Probe probe in _probes)
        {
            probe.Measure(pattern, values.AsSpan(start, probe.Features.Count), ref stream);
            start += probe.Features.Count;
        }

        return new Row(pattern.Count, Fingerprint.Of(pattern), values);
    }

    private void Add(Row[] judged, Row[] reference, RunContext run)
    {
        Array.ForEach(judged, row => Counts.Add(row.Count));
        Array.ForEach(reference, row => _referenceCounts.Add(row.Count));
        Workers.For(_contrasts.Length, run.Silent, 2, (column, _) =>
        {
            _contrasts[column].Add(Column(judged, column), Column(reference, column));
            if (_contrasts[column].Feature.MeasureShare is not null)
            {
                _pointTotals[column] += PointsIn(judged, column);
            }
        });
        foreach ((int column, int lag, Contrast contrast) in _serial)
        {
            contrast.Add(Changes(judged, column, lag), Changes(reference, column, lag));
        }

        // These two depend on the other patterns too, but only on both sides pooled, which no swap changes.
        double mean = judged.Concat(reference).Average(row => row.Count);
        var uses = judged.Concat(reference).CountBy(row => row.Fingerprint).ToDictionary();
        void AddPooled(Contrast contrast, Func<Row, double> value) => contrast.Add([.. judged.Select(value)], [.. reference.Select(value)]);
        AddPooled(_spread, row => (row.Count - mean) * (row.Count - mean));
        AddPooled(_repeats, row => row.Count > 0 && uses[row.Fingerprint] > 1 ? 1 : 0);
    }

    private sealed record Row(int Count, ulong Fingerprint, double[] Values);
}
