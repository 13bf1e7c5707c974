using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace PointPatterns;

/// <summary>Counts a chain's steps, and keeps the states that the options ask for.</summary>
internal sealed class ChainRecorder<T>(int count, ChainOptions options, RunContext run)
{
    private readonly T[] _states = new T[count];
    private readonly long _burnIn = options.BurnIn;
    private readonly long _keepEvery = options.KeepEvery;
    private long _steps;
    private long _accepted;
    private int _kept;

    public bool IsFull => _kept == _states.Length;

    public long Steps => _steps;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(in T state, bool accepted)
    {
        if (++_steps > _burnIn)
        {
            _accepted += accepted ? 1 : 0;
            if (_steps == _burnIn + (_kept + 1) * _keepEvery)
            {
                _states[_kept++] = state;
            }
        }

        if ((_steps & 63) == 0)
        {
            run.ThrowIfCanceled();
            run.Report(_steps / (_burnIn + (double)_states.Length * _keepEvery));
        }
    }

    public Chain<T> ToChain() => new(ImmutableCollectionsMarshal.AsImmutableArray(_states), _accepted / (double)(_steps - _burnIn));
}
