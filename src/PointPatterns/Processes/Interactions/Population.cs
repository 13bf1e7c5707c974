namespace PointPatterns;

/// <summary>Points of a region that come and go, each with a tag. Adding, removing and finding neighbors take constant time.</summary>
/// <remarks>
/// Cells are twice the range wide along the three widest axes, so neighbors lie in two cells along each. Cells are hashed into a
/// table that grows with the points. A point keeps its slot while it lives; its rank, from 0 to the count, may change.
/// </remarks>
internal sealed class Population<T>
    where T : struct
{
    private const int None = -1;
    private const int BucketsPerSlot = 4;
    private const int MaxBuckets = 1 << 28;

    private readonly Space? _curved;
    private readonly int _dimension;
    private readonly double _range;
    private readonly double _paddedSquare;
    private readonly (int Axis, double Min, double Scale, int Stride)[] _grid;
    private double[] _coordinates = [];
    private Slot[] _slots = [];
    private int[] _slotOfRank = [];
    private int[] _heads = [];
    private int[] _offsets = [];
    private (int Slot, double Distance)[] _found = new (int, double)[16];

    public Population(Region region, double range)
    {
        Bounds box = region.Bounds;
        (_curved, _dimension, _range) = (region.Space as SphereSpace, region.Dimension, range);
        _paddedSquare = range * range * (1 + 1e-9);
        int[] strides = [1, 0x3779B1, 0x2BCA77];
        _grid = [.. Enumerable.Range(0, _dimension).OrderByDescending(Extent).Zip(strides, (axis, stride) =>
            (axis, box.Min[axis], 1 / Math.Max(Math.Max(2.00001 * range, Extent(axis) * 1e-9), 1e-300), stride))];
        Grow();

        double Extent(int axis) => box.Max[axis] - box.Min[axis];
    }

    public int Count { get; private set; }

    /// <summary>How many points all searches have looked at.</summary>
    public long Examined { get; private set; }

    public int SlotOf(int rank) => _slotOfRank[rank];

    public ref T Tag(int slot) => ref _slots[slot].Tag;

    public ReadOnlySpan<double> Place(int slot) => _coordinates.AsSpan(slot * _dimension, _dimension);

    public void Add(ReadOnlySpan<double> place, T tag)
    {
        if (Count == _slots.Length)
        {
            Grow();
        }

        int slot = _slotOfRank[Count++];
        for (int axis = 0; axis < place.Length; axis++)
        {
            _coordinates[slot * _dimension + axis] = place[axis];
        }

        _slots[slot].Tag = tag;
        Link(slot);
    }

    public void Remove(int rank)
    {
        int slot = _slotOfRank[rank];
        (_slotOfRank[rank], _slotOfRank[Count - 1]) = (_slotOfRank[Count - 1], slot);
        Count--;
        ref Slot gone = ref _slots[slot];
        ref int link = ref gone.Previous < 0 ? ref _heads[~gone.Previous] : ref _slots[gone.Previous].Next;
        link = gone.Next;
        if (gone.Next != None)
        {
            _slots[gone.Next].Previous = gone.Previous;
        }
    }

    /// <summary>The points within the range of a place, but for one slot. The next search overwrites the answer.</summary>
    public ReadOnlySpan<(int Slot, double Distance)> Near(ReadOnlySpan<double> place, int except)
    {
        int corner = Hash(place, -0.5), found = 0, examined = 0, mask = _heads.Length - 1;
        foreach (int offset in _offsets)
        {
            for (int slot = _heads[(corner + offset) & mask]; slot != None; slot = _slots[slot].Next, examined++)
            {
                double square = 0;
                for (int axis = 0, start = slot * place.Length; axis < place.Length; axis++)
                {
                    double gap = _coordinates[start + axis] - place[axis];
                    square += gap * gap;
                }

                if (found == _found.Length)
                {
                    Array.Resize(ref _found, 2 * found);
                }

                _found[found] = (slot, square);
                found += square <= _paddedSquare ? 1 : 0;
            }
        }

        Examined += examined;
        int kept = 0;
        foreach ((int slot, double square) in _found.AsSpan(0, found))
        {
            // An arc is never shorter than its chord, so the search has missed none.
            double distance = _curved is not null ? _curved.Distance(place, Place(slot))
                : double.IsNormal(square) ? Math.Sqrt(square)
                : slot == except ? 0 : Euclid.Distance(place, Place(slot));
            _found[kept] = (slot, distance);
            kept += slot != except && distance <= _range ? 1 : 0;
        }

        return _found.AsSpan(0, kept);
    }

    public PointTable ToTable()
    {
        var table = PointTable.Allocate(_dimension, Schema.Empty, Count);
        for (int axis = 0; axis < _dimension; axis++)
        {
            for (int rank = 0; rank < Count; rank++)
            {
                table.Numbers[axis][rank] = Place(SlotOf(rank))[axis];
            }
        }

        return table;
    }

    private int Hash(ReadOnlySpan<double> place, double shift)
    {
        int hash = 0;
        foreach ((int axis, double min, double scale, int stride) in _grid)
        {
            hash = unchecked(hash + double.ConvertToIntegerNative<int>((place[axis] - min) * scale + (2 + shift)) * stride);
        }

        return hash & (_heads.Length - 1);
    }

    private void Link(int slot)
    {
        int bucket = Hash(Place(slot), 0), next = _heads[bucket];
        (_slots[slot].Next, _slots[slot].Previous, _heads[bucket]) = (next, ~bucket, slot);
        if (next != None)
        {
            _slots[next].Previous = slot;
        }
    }

    private void Grow()
    {
        long size = Math.Max(16, 2L * Count);
        if (size * _dimension > Array.MaxLength)
        {
            throw new SamplingException($"More than {Guard.Text(Count)} interacting points can't be stored. Use a smaller region.");
        }

        Array.Resize(ref _coordinates, (int)size * _dimension);
        Array.Resize(ref _slots, (int)size);
        Array.Resize(ref _slotOfRank, (int)size);
        for (int slot = Count; slot < size; slot++)
        {
            _slotOfRank[slot] = slot;
        }

        _heads = new int[Math.Min(MaxBuckets, BucketsPerSlot * size)];
        Array.Fill(_heads, None);

        // Cells that share a bucket must be searched only once.
        _offsets = [.. Enumerable.Range(0, 1 << _grid.Length)
            .Select(corner => _grid.Select((line, i) => ((corner >> i) & 1) * line.Stride).Sum() & (_heads.Length - 1))
            .Distinct()];
        for (int slot = 0; slot < Count; slot++)
        {
            Link(slot);
        }
    }

    private struct Slot
    {
        public int Next;

        /// <summary>The slot before this one, or the complement of the bucket for the first.</summary>
        public int Previous;
        public T Tag;
    }
}
