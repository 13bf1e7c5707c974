namespace PointPatterns;

/// <summary>The arguments of a call, matched to its parameters by position or by name.</summary>
internal sealed class CallArguments
{
    private readonly Syntax?[] values;

    /// <summary>Binds a call that must give every one of the parameters.</summary>
    public CallArguments(Syntax.Call call, params string[] parameters)
        : this(call, parameters.Length, parameters)
    {
    }

    /// <summary>Binds a call that must give the first <paramref name="required"/> parameters, and may give the rest.</summary>
    public CallArguments(Syntax.Call call, int required, params string[] parameters)
    {
        values = new Syntax?[parameters.Length];
        string signature = $"{call.Callee}({string.Join(", ", parameters)})";
        bool inOrder = true;
        for (int i = 0; i < call.Arguments.Length; i++)
        {
            (string? name, Syntax value) = call.Arguments[i];
            int slot = name is null ? i : Array.FindIndex(parameters, parameter => Spelling.Same(parameter, name));
            string? problem = slot switch
            {
                < 0 => $"expected a parameter of {signature}, but found {TextError.Quote(name)}.{Spelling.Suggest(name!, parameters)}",
                _ when slot >= values.Length => $"expected no more arguments for {signature}.",
                _ when name is null && !inOrder => $"expected a name for this argument of {signature}: an earlier one is out of order.",
                _ when values[slot] is not null => $"expected '{parameters[slot]}' only once in {signature}.",
                _ => null,
            };
            values[problem is null ? slot : throw TextError.At(value.Position, problem)] = value;
            inOrder &= slot == i;
        }

        int missing = Array.IndexOf(values, null, 0, required);
        if (missing >= 0)
        {
            throw TextError.At(call.Position, $"expected a value for '{parameters[missing]}' in {signature}.");
        }
    }

    /// <summary>The argument of a required parameter.</summary>
    public Syntax this[int index] => values[index]!;

    public Syntax? Optional(int index) => values[index];
}
