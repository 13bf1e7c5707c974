using System.Globalization;

namespace PointPatterns.Testing;

/// <summary>Small generators. Numbers have few digits, so that a failure is easy to read.</summary>
internal static class Any
{
    public static Gen<Seed> Seed { get; } = Gen.Choose(0, int.MaxValue - 1).Select(value => new Seed(value));

    public static Gen<double> Between(double low, double high) =>
        Gen.Choose(0, 40).Select(step => Round(low + (high - low) * step / 40, 3));

    /// <summary>The number to this many significant digits.</summary>
    public static double Round(double value, int digits) =>
        double.Parse(value.ToString($"G{digits}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    /// <summary>One of the recipes that apply, by weight.</summary>
    public static Gen<T> Of<T>(IEnumerable<Recipe<T>> recipes, Setting setting) =>
        Gen.Elements(recipes.Where(recipe => recipe.Applies(setting)).SelectMany(recipe => Enumerable.Repeat(recipe, recipe.Weight)))
            .SelectMany(recipe => recipe.Make(setting));
}
