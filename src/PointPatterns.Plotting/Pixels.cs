namespace PointPatterns.Plotting;

/// <summary>Nearly square cells on a rectangle, numbered row by row from the top.</summary>
internal sealed class Pixels(CoordinateRect extent, int alongLongerSide, bool oneRow = false)
{
    public int Columns { get; } = (int)Math.Ceiling(alongLongerSide * Math.Min(1, extent.Width / extent.Height));

    public int Rows { get; } = oneRow ? 1 : (int)Math.Ceiling(alongLongerSide * Math.Min(1, extent.Height / extent.Width));

    public int Count => Columns * Rows;

    public double Area => extent.Width / Columns * (extent.Height / Rows);

    public int IndexOf(Coordinates at) =>
        Math.Clamp((int)((extent.Top - at.Y) / extent.Height * Rows), 0, Rows - 1) * Columns
        + Math.Clamp((int)((at.X - extent.Left) / extent.Width * Columns), 0, Columns - 1);

    public Point Center(int pixel) =>
        new(extent.Left + (pixel % Columns + 0.5) / Columns * extent.Width, extent.Top - (pixel / Columns + 0.5) / Rows * extent.Height);
}
