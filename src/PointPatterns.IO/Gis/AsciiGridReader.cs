using System.Globalization;

namespace PointPatterns.IO;

/// <summary>An ESRI ASCII grid: lines of a keyword and a number, then the cells row by row from the north, wrapped anywhere.</summary>
internal sealed class AsciiGridReader(string path, ReadOptions options)
{
    private const double DefaultNoData = -9999;

    private static readonly char[] Separators = [' ', '\t', ';', '\u00A0', '\u001A'];

    private static readonly string[] Keywords =
        ["ncols", "nrows", "xllcorner", "xllcenter", "yllcorner", "yllcenter", "cellsize", "dx", "dy", "nodata_value"];

    private readonly Dictionary<string, (double Value, long Line)> _header = new(StringComparer.OrdinalIgnoreCase);
    private long _line;
    private char _decimalMark;

    public Field Read(TextReader text)
    {
        string[]? words = NextWords(text);
        for (; words is not null && (_header.Count == 0 || IsHeader(words)); words = NextWords(text))
        {
            AddToHeader(words);
        }

        int columns = Size("ncols"), rows = Size("nrows");
        (double xMin, double xMax) = Extent("x", columns);
        (double yMin, double yMax) = Extent("y", rows);
        List<double> cells = ReadCells(text, words, columns, rows);
        double[,] values = new double[columns, rows];
        for (int i = 0; i < cells.Count; i++)
        {
            values[i % columns, rows - 1 - i / columns] = cells[i];
        }

        try
        {
            return Field.Raster(Region.Rectangle(xMin, xMax, yMin, yMax), values);
        }
        catch (ArgumentException error)
        {
            throw PointRows.Error(path, 1, $"the header gives no usable extent: {Guard.Cause(error)}");
        }
    }

    private static bool IsHeader(string[] words) => char.IsLetter(words[0][0]) && Parse(words[0]) is null && words.Length <= 2
        && (words.Length == 1 || Parse(words[1]) is not null || Keywords.Contains(words[0], StringComparer.OrdinalIgnoreCase));

    private static double? Parse(string word) =>
        double.TryParse(word.Replace(',', '.').Replace('\u2212', '-'), NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            ? value
            : word == "NA" ? double.NaN : null;

    // Programs print the lowest single-precision number, a common NODATA, with more digits in the header than in the cells.
    private static bool IsNoData(double value, double noData) =>
        value == noData || (Math.Abs(noData / float.MaxValue) is > 0.999 and < 1.001 && Math.Abs(value / noData - 1) < 1e-4);

    // In decimal, as the header is written: three cells of 0.3 end at 0.9, where doubles would stop short of a window's edge.
    private static double Edge(double origin, double cells, double size) =>
        Exact(origin) is { } start && Exact(size) is { } step
            ? double.Parse(Guard.Text(start + (decimal)cells * step), CultureInfo.InvariantCulture)
            : origin + cells * size;

    private static decimal? Exact(double value) => Math.Abs(value) is 0 or (> 1e-10 and < 1e15)
        ? decimal.Parse(Guard.Text(value), NumberStyles.Float, CultureInfo.InvariantCulture)
        : null;

    private string[]? NextWords(TextReader text)
    {
        while (text.ReadLine() is { } line)
        {
            _line++;
            if (line.Split(Separators, StringSplitOptions.RemoveEmptyEntries) is { Length: > 0 } words)
            {
                return words;
            }
        }

        return null;
    }

    private void AddToHeader(string[] words)
    {
        string keyword = words[0].Replace("centre", "center", StringComparison.OrdinalIgnoreCase);
        if (!Keywords.Contains(keyword, StringComparer.OrdinalIgnoreCase))
        {
            string known = string.Join(", ", Keywords);
            throw Error($"{GisText.Quote(words[0])} is no keyword of an ESRI ASCII grid, which has {known}.");
        }

        if (words.Length != 2)
        {
            throw Error($"{keyword} must be followed by one number.");
        }

        if (!_header.TryAdd(keyword, (Number(words[1]), _line)))
        {
            throw Error($"{keyword} is given twice.");
        }
    }

    private List<double> ReadCells(TextReader text, string[]? words, int columns, int rows)
    {
        double noData = _header.TryGetValue("nodata_value", out var given) ? given.Value : DefaultNoData;
        long count = (long)columns * rows;
        string promise = $"the header promises {rows} rows of {columns} cells, {count} in all";
        List<double> cells = count <= Array.MaxLength ? [] : throw Error($"{promise}, which is more than a raster can hold.");
        string hint = string.Empty;
        for (; words is not null; words = NextWords(text))
        {
            if (hint.Length == 0 && words.Length != columns)
            {
                hint = $" Line {_line} has {words.Length}.";
            }

            foreach (string word in words)
            {
                double value = Cell(word);
                cells.Add(IsNoData(value, noData) ? double.NaN
                    : double.IsInfinity(value) ? throw Error($"the cell {GisText.Quote(word)} is not finite.")
                    : value);
            }

            if (cells.Count > count)
            {
                throw Error($"{promise}, but there are more.{hint}");
            }
        }

        return cells.Count == count ? cells : throw Error($"{promise}, but the file ends after {cells.Count}.{hint}");
    }

    private double Cell(string word)
    {
        double value = Number(word);
        if (word.AsSpan().IndexOfAny('.', ',') is >= 0 and var at)
        {
            _decimalMark = _decimalMark == default || _decimalMark == word[at]
                ? word[at]
                : throw Error(
                    $"the cells mix decimal points and commas, as in {GisText.Quote(word)}. Use one, without thousands separators.");
        }

        return value;
    }

    private double Number(string word) =>
        Parse(word) is { } value && !(options.DecimalComma == false && word.Contains(',', StringComparison.Ordinal))
            ? value
            : throw Error($"{GisText.Quote(word)} is not a number. Numbers are set apart by spaces, and have no thousands separators.");

    private int Size(string keyword) =>
        (int)Require(keyword, value => double.IsInteger(value) && value is >= 1 and <= int.MaxValue, "a whole number above 0");

    private (double Min, double Max) Extent(string axis, int cells)
    {
        string origin = OneOf($"{axis}llcorner", $"{axis}llcenter");
        double start = Require(origin, double.IsFinite, "finite");
        double size = Require(OneOf("cellsize", $"d{axis}"), value => value > 0 && double.IsFinite(value), "finite and above 0");
        double shift = origin.EndsWith("center", StringComparison.Ordinal) ? -0.5 : 0;
        return (Edge(start, shift, size), Edge(start, cells + shift, size));
    }

    private string OneOf(string usual, string other) =>
        !_header.TryGetValue(other, out var entry) ? usual
        : _header.ContainsKey(usual) ? throw PointRows.Error(path, entry.Line, $"the header has both {usual} and {other}. Keep one.")
        : other;

    private double Require(string keyword, Func<double, bool> isValid, string expected) =>
        !_header.TryGetValue(keyword, out var entry) ? throw Error($"the header of the ESRI ASCII grid lacks {keyword}.")
        : isValid(entry.Value) ? entry.Value
        : throw PointRows.Error(path, entry.Line, $"{keyword} must be {expected}, but is {Guard.Text(entry.Value)}.");

    private FormatException Error(string cause) => PointRows.Error(path, Math.Max(_line, 1), cause);
}
