namespace PureQueue.Properties;

internal static class MeanWording
{
    private const int MostDigits = 15;

    /// <summary>A mean with two standard errors, to the second digit of those.</summary>
    public static string Of(double mean, double standardError)
    {
        static double Magnitude(double number) => Math.Floor(Math.Log10(Math.Abs(number)));

        var margin = 2 * standardError;
        if (!(margin > 0) || !double.IsFinite(mean + margin))
            return Invariant($"{mean:G4}");
        var step = Math.Pow(10, Magnitude(margin) - 1);
        var format = $"F{Math.Clamp(1 - Magnitude(margin), 0, MostDigits)}";
        string Rounded(double number) =>
            (Math.Round(number / step) * step).ToString(format, CultureInfo.InvariantCulture);
        return $"{Rounded(mean)} ± {Rounded(margin)}";
    }
}
