using System.Text;

namespace PointPatterns.Plotting;

/// <summary>
/// Until disposed, replaces the characters that the embedded font lacks in legends, titles and the labels of axes. A PNG shows their
/// code points. Skia writes SVG text from glyphs and would lose them, so there Braille patterns stand in, to be swapped back.
/// </summary>
internal sealed class MissingGlyphs : IDisposable
{
    private const int FirstStandIn = 0x2801;
    private const int StandIns = 255;

    private readonly List<(LabelStyle Label, string Text)> _originals = [];
    private readonly List<Rune> _replaced = [];

    public MissingGlyphs(Plot[] plots, bool isSvg)
    {
        var labels = plots.SelectMany(plot => plot.Legend.ManualItems.Select(item => item.LabelStyle)
            .Concat(plot.Axes.GetPanels().OfType<ScottPlot.Panels.ColorBar>().Select(bar => bar.LabelStyle))
            .Concat([plot.Axes.Title.Label, plot.Axes.Bottom.Label, plot.Axes.Left.Label]));
        foreach (LabelStyle label in labels.Where(label => label.FontName == EmbeddedFont.Name).Distinct())
        {
            _originals.Add((label, label.Text));
            label.Text = string.Concat(label.Text.EnumerateRunes().Select(rune => Replace(rune, isSvg)));
        }
    }

    public string Restore(string text) => string.Concat(text.EnumerateRunes()
        .Select(rune => IsStandIn(rune) && rune.Value - FirstStandIn < _replaced.Count ? _replaced[rune.Value - FirstStandIn] : rune));

    public void Dispose() => _originals.ForEach(original => original.Label.Text = original.Text);

    private static bool IsStandIn(Rune rune) => rune.Value is >= FirstStandIn and < FirstStandIn + StandIns;

    private string Replace(Rune rune, bool isSvg)
    {
        if (Rune.IsControl(rune) || (EmbeddedFont.Has(rune) && !(isSvg && IsStandIn(rune))))
        {
            return rune.ToString();
        }

        if (isSvg && _replaced.Count < StandIns && !_replaced.Contains(rune))
        {
            _replaced.Add(rune);
        }

        return _replaced.IndexOf(rune) is >= 0 and var index ? new Rune(FirstStandIn + index).ToString() : $"[U+{rune.Value:X4}]";
    }
}
