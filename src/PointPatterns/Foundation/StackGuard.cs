using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;

namespace PointPatterns;

/// <summary>Lets recursion go as deep as the user's composition: when the stack runs low, it continues on a new one.</summary>
internal static class StackGuard
{
    private const int StackBytes = 64 << 20;
    private const int MaxStacks = 24;

    [ThreadStatic]
    private static int _stacksBelow;

    public static bool HasRoom => RuntimeHelpers.TryEnsureSufficientExecutionStack();

    public static TResult Call<TState, TResult>(TState state, Func<TState, TResult> function) =>
        HasRoom ? function(state) : OnNewStack(state, function);

    public static void Call<TState>(TState state, Action<TState> action)
    {
        if (HasRoom)
        {
            action(state);
        }
        else
        {
            OnNewStack((state, action), static call => Invoke(call.action, call.state));
        }
    }

    public static TResult OnNewStack<TState, TResult>(TState state, Func<TState, TResult> function)
    {
        int stacks = _stacksBelow + 1;
        if (stacks > MaxStacks)
        {
            throw new InsufficientExecutionStackException("The recursion is millions of levels deep. Does it ever end?");
        }

        TResult result = default!;
        ExceptionDispatchInfo? failure = null;
        var thread = new Thread(Continue, StackBytes) { IsBackground = true };
        thread.Start();
        thread.Join();
        failure?.Throw();
        return result;

        void Continue()
        {
            _stacksBelow = stacks;
            try
            {
                result = function(state);
            }
            catch (Exception exception)
            {
                failure = ExceptionDispatchInfo.Capture(exception);
            }
        }
    }

    private static bool Invoke<TState>(Action<TState> action, TState state)
    {
        action(state);
        return true;
    }
}
