namespace PointPatterns;

/// <content>The nearest point.</content>
internal sealed partial class PointIndex
{
    /// <summary>
    /// The position of the nearest point other than the excluded one, or -1. A guess, such as the last answer, saves time.
    /// </summary>
    public int FindNearest(ReadOnlySpan<double> place, int excluded, int guess)
    {
        (int Position, double Square) best = guess < 0 || guess == excluded
            ? (-1, double.PositiveInfinity)
            : (guess, SquareTo(guess, place));
        if (Count > 0)
        {
            Approach(0, place, excluded, ref best);
        }

        return best.Position;
    }

    private void Approach(int node, ReadOnlySpan<double> place, int excluded, ref (int Position, double Square) best)
    {
        (IndexRun run, int after) = _nodes[node];
        if (after == node + 1)
        {
            // A longer run holds identical points, of which two are enough.
            for (int position = run.Start; position < Math.Min(run.End, run.Start + LeafSize); position++)
            {
                double square = SquareTo(position, place);
                best = square < best.Square && position != excluded ? (position, square) : best;
            }

            return;
        }

        (int near, int far) = (node + 1, _nodes[node + 1].After);
        (double toNear, double toFar) = (SquareToBox(near, place), SquareToBox(far, place));
        if (toFar < toNear)
        {
            (near, far, toNear, toFar) = (far, near, toFar, toNear);
        }

        if (toNear < best.Square)
        {
            Approach(near, place, excluded, ref best);
        }

        if (toFar < best.Square)
        {
            Approach(far, place, excluded, ref best);
        }
    }

    private double SquareTo(int position, ReadOnlySpan<double> place)
    {
        double sum = 0;
        for (int axis = 0; axis < place.Length; axis++)
        {
            double gap = _axes[axis][position] - place[axis];
            sum += gap * gap;
        }

        return sum;
    }

    private double SquareToBox(int node, ReadOnlySpan<double> place)
    {
        ReadOnlySpan<double> box = BoxOf(node);
        double sum = 0;
        for (int axis = 0; axis < place.Length; axis++)
        {
            double gap = double.MaxNative(0, double.MaxNative(box[axis] - place[axis], place[axis] - box[place.Length + axis]));
            sum += gap * gap;
        }

        return sum;
    }
}
