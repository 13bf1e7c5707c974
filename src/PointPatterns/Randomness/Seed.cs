using System.Globalization;
using System.Security.Cryptography;

namespace PointPatterns;

/// <summary>A 128-bit key that decides every random draw of a run. The default value equals <c>new Seed(0)</c>.</summary>
public readonly record struct Seed
{
    /// <summary>The seed with this number. Neighboring numbers give independent results.</summary>
    public Seed(long value) => Low = unchecked((ulong)value);

    internal Seed((ulong Low, ulong High) key) => (Low, High) = key;

    internal ulong Low { get; }

    internal ulong High { get; }

    /// <summary>An unpredictable seed from the operating system. Print it to be able to repeat the run.</summary>
    public static Seed FromEntropy()
    {
        byte[] bytes = RandomNumberGenerator.GetBytes(16);
        return new Seed((BitConverter.ToUInt64(bytes, 0), BitConverter.ToUInt64(bytes, 8)));
    }

    /// <summary>Reads what <see cref="ToString"/> writes: a whole number, or <c>0x</c> and 32 hexadecimal digits.</summary>
    /// <exception cref="FormatException">The text is neither.</exception>
    public static Seed Parse(string text)
    {
        ReadOnlySpan<char> trimmed = Guard.NotNull(text).Replace('−', '-').AsSpan().Trim();
        if (long.TryParse(trimmed, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long value))
        {
            return new Seed(value);
        }

        return trimmed.Length == 34 && trimmed.StartsWith("0x", StringComparison.OrdinalIgnoreCase)
            && UInt128.TryParse(trimmed[2..], NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out UInt128 key)
            ? new Seed(((ulong)key, (ulong)(key >> 64)))
            : throw new FormatException(
                $"\"{text}\" is not a seed: at position 1, expected a 64-bit whole number, or 0x and 32 hexadecimal digits.");
    }

    /// <summary>A seed that is independent of this one and of its other children. It is the same in every release.</summary>
    public Seed Child(long index) => Derive(Purpose.Child, index);

    /// <summary>A fresh generator for other libraries, for one thread at a time. Its bytes are the same in every release.</summary>
    public Random ToRandom() => new SeededRandom(this);

    /// <summary>The text that <see cref="Parse"/> reads.</summary>
    public override string ToString() =>
        High == 0 ? Guard.Text(unchecked((long)Low)) : string.Create(CultureInfo.InvariantCulture, $"0x{High:x16}{Low:x16}");

    internal Seed Derive(Purpose purpose, long index) => new(Threefry.Encrypt(Low, High, unchecked((ulong)index), (ulong)purpose));
}
