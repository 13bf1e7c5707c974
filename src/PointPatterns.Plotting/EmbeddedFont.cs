using System.Text;
using SkiaSharp;

namespace PointPatterns.Plotting;

/// <summary>DejaVu Sans from inside the assembly, so that text needs no installed font. It serves for every weight and slant.</summary>
internal sealed class EmbeddedFont : IFontResolver
{
    private const string Family = "DejaVu Sans";

    private static readonly SKTypeface Face =
        SKTypeface.FromStream(typeof(EmbeddedFont).Assembly.GetManifestResourceStream("DejaVuSans.ttf"));

    /// <summary>The family's name. Asking for it makes the font known to ScottPlot.</summary>
    public static string Name { get; } = Register();

    public static bool Has(Rune character) => Face.GetGlyph(character.Value) != 0;

    public SKTypeface? CreateTypeface(string fontName, FontWeight weight, FontSlant slant, FontSpacing spacing) =>
        CreateTypeface(fontName, false, false);

    public SKTypeface? CreateTypeface(string fontName, bool bold, bool italic) => fontName == Family ? Face : null;

    private static string Register()
    {
        Fonts.FontResolvers.Insert(0, new EmbeddedFont());
        if (string.IsNullOrEmpty(Fonts.Default))
        {
            Fonts.Default = Family;
        }

        return Family;
    }
}
