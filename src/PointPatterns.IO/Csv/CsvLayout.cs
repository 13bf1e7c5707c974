using System.Text;
using System.Text.RegularExpressions;

namespace PointPatterns.IO;

/// <summary>What the first lines tell about a file: its separator, its header and which columns are the coordinates.</summary>
internal sealed partial record CsvLayout(CsvHead Head, int FirstRow, bool HasHeader, string[] Names, int[] Axes)
{
    private const string NameThem = "Name the coordinates' columns, by name or by number.";

    /// <summary>The line of the header, or of the first point if there is none.</summary>
    public int FirstLine => Head.Rows[FirstRow].Line;

    public IEnumerable<(int Line, string[] Cells)> Data => Head.Rows.Skip(FirstRow + (HasHeader ? 1 : 0));

    public static CsvLayout Detect(string path, TextReader text, int? dimension, ReadOptions options)
    {
        List<string> lines = [];
        for (int filled = 0; filled < 200 && LineWithEnding(text) is [_, ..] line; filled += string.IsNullOrWhiteSpace(line) ? 0 : 1)
        {
            lines.Add(line);
        }

        if (lines.All(string.IsNullOrWhiteSpace))
        {
            throw PointRows.Error(path, 1, "the file is empty. Expected a header such as x,y.");
        }

        if (options.Separator is not (null or '\t' or (>= ' ' and <= '~' and not ('"' or '#'))))
        {
            throw new ArgumentException($"The separator can't be '{options.Separator}'.", nameof(options));
        }

        string separators = options.Separator?.ToString()
            ?? (lines[0] is ['s', 'e', 'p', '=', ';' or ',' or '\t' or '|', ..] ? lines[0][4..5] : "\t;,| ");
        CsvHead[] heads = [.. separators.Select(separator => new CsvHead(lines, separator))];
        CsvLayout layout = ByNames(path, heads, dimension, options.Coordinates)
            ?? ByNumbers(path, heads.MaxBy(head => head.NumericShare)!, dimension, options.Coordinates);
        string found = string.Join(", ", layout.Axes.Select(column => layout.Names[column]));
        return layout.Axes.Distinct().Count() != layout.Axes.Length
            ? throw PointRows.Error(path, layout.FirstLine, $"a column is named twice in {found}.")
            : dimension is null || layout.Axes.Length == dimension ? layout
            : throw PointRows.Error(
                path, layout.FirstLine, $"the coordinates are {found}, but the window has dimension {dimension}. {NameThem}");
    }

    /// <summary>Whether numbers have a decimal comma, judged by the coordinates, else by the other numbers.</summary>
    public bool FindDecimalComma(string path, ReadOptions options)
    {
        (int Line, string Text)[] numbers = [.. Data
            .SelectMany(row => row.Cells.Select((cell, column) => (row.Line, cell, IsAxis: Axes.Contains(column))))
            .Where(item => (item.IsAxis || !CsvCell.IsQuoted(item.cell))
                && item.cell.AsSpan().ContainsAny('.', ',') && CsvCell.IsNumber(item.cell))
            .OrderBy(item => !item.IsAxis).Select(item => (item.Line, item.cell.Trim('"')))];
        if (numbers.Length == 0)
        {
            return Head.Separator == ';';
        }

        (int line, string first) = numbers[0];
        bool comma = first.Contains(',');
        if (numbers.All(number => number.Text.Contains(',') != comma || Grouped().IsMatch(number.Text)))
        {
            string doubt = $"{first} may have a decimal sign or a thousands separator. Say whether the file has decimal commas.";
            if (comma && Head.Separator != ';')
            {
                throw PointRows.Error(path, line, doubt);
            }

            if (!comma && Head.Separator == ';')
            {
                options.Warn?.Invoke(PointRows.Error(path, line, doubt + " A decimal point is assumed.").Message);
            }
        }

        return comma;
    }

    private static CsvLayout? ByNames(string path, CsvHead[] heads, int? dimension, ImmutableArray<string> byHand)
    {
        var headers =
            from head in heads
            from row in Enumerable.Range(0, head.Rows.Count).TakeWhile(row => !IsNumbers(head.Rows[row].Cells))
            let names = head.Names(row)
            let sets = CsvColumns.Find(names, byHand, dimension)
            where sets.Count > 0
            let next = head.Rows.ElementAtOrDefault(row + 1).Cells ?? []
            let fits = sets[0].All(axis => axis[0] < next.Length && CsvCell.IsNumber(next[axis[0]]))
            where fits || !Array.Exists(names, CsvCell.IsNumber) || sets[0].Length > 1
            orderby head.Separator == ' ' && !fits, sets[0].Length == 1, !fits
            select (head, row, names, sets);
        if (headers.FirstOrDefault() is not (not null, _, _, _) best)
        {
            return null;
        }

        int[] rivals = best.sets.Count > 1 ? [.. best.sets.SelectMany(set => set).SelectMany(axis => axis)]
            : best.sets[0].FirstOrDefault(axis => axis.Length > 1) ?? [];
        return rivals.Length == 0
            ? new CsvLayout(best.head, best.row, true, best.names, [.. best.sets[0].Select(axis => axis[0])])
            : throw PointRows.Error(
                path, best.head.Rows[best.row].Line, $"any of {string.Join(", ", rivals.Select(i => best.names[i]))} could be coordinates. {NameThem}");
    }

    private static string LineWithEnding(TextReader text)
    {
        var line = new StringBuilder();
        while (text.Read() is >= 0 and int next)
        {
            line.Append((char)next);
            if (next == '\n' || (next == '\r' && text.Peek() != '\n'))
            {
                break;
            }
        }

        return line.ToString();
    }

    private static bool IsNumbers(string[] cells) => cells.Length > 1 && cells.All(CsvCell.IsNumber);

    private static CsvLayout ByNumbers(string path, CsvHead head, int? dimension, ImmutableArray<string> byHand)
    {
        // The table starts at the first row with a number that is as wide as most such rows; titles are narrower or wider.
        int width = head.Rows.Where(row => row.Cells.Any(CsvCell.IsNumber)).CountBy(row => row.Cells.Length).Reverse()
            .OrderByDescending(pair => pair.Value).FirstOrDefault().Key;
        int first = head.Rows.FindIndex(row => IsNumbers(row.Cells)
            || (row.Cells.Length == width && row.Cells.Any(CsvCell.IsNumber) && !row.Cells[0].StartsWith('#')));
        if (first < 0)
        {
            throw PointRows.Error(
                path, head.Rows.FirstOrDefault((1, [])).Line, $"found neither a header such as x,y nor numbers. {NameThem}");
        }

        string[] cells = head.Rows[first].Cells;

        // pandas names its columns 0, 1, … and leaves the cell above its index empty.
        bool pandas = cells is ["", "0", ..];
        bool header = pandas || (first > 0 && CsvHead.Width(head.Names(first - 1)) == CsvHead.Width(cells));
        int start = header && !pandas ? first - 1 : first;
        string[] names = header ? head.Names(start)
            : [.. cells.Select((cell, i) => cell.Length > 0 ? $"column{Guard.Text(i + 1)}" : string.Empty)];
        int line = head.Rows[start].Line;
        if (!byHand.IsEmpty)
        {
            int[] given = [.. byHand.Select(name => CsvColumns.Number(name) is { } column && column < names.Length ? column
                : throw PointRows.Error(path, line, $"there are no columns {string.Join(", ", byHand)}. The file has {string.Join(", ", names)}."))];
            return new CsvLayout(head, start, header, names, given);
        }

        string[][] sample = [.. head.Rows.Skip(pandas ? first + 1 : first).Select(row => row.Cells)];
        int[] axes = [.. CsvColumns.Where(names, name => name.Length > 0
            && !name.Equals("replicate", StringComparison.OrdinalIgnoreCase))
            .Where(column => sample.Any(row => column < row.Length && CsvCell.IsNumber(row[column])))];
        bool halfNamed = axes.Length > 1
            && axes.Any(column => CsvColumns.Stem(names[column]) is "x" or "y" or "lon" or "lat" or "east" or "north" or "id");
        return !halfNamed && axes.Length == (dimension ?? Math.Clamp(axes.Length, 1, 2))
            ? new CsvLayout(head, start, header, names, axes)
            : throw PointRows.Error(
                path, line, $"can't tell the {dimension ?? 2} coordinates among {string.Join(", ", names)}. {NameThem}");
    }

    [GeneratedRegex(@"^[-+]?[1-9]\d{0,2}[.,]\d{3}$")]
    private static partial Regex Grouped();
}
