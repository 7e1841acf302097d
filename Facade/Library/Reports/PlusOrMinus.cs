namespace PureQueue;

/// <summary>A figure with its margin, to no more digits than that supports.</summary>
internal static class PlusOrMinus
{
    private const int MostDecimals = 8;
    private const double Largest = 1e15;

    /// <summary>
    /// Both end at the margin's second digit, or at its first where the figure alone would not be shown so finely.
    /// </summary>
    public static string Show(double figure, double margin, bool asPercent = false)
    {
        var alone = asPercent ? Figure.Percent(figure)! : Figure.Show(figure)!;
        var scale = asPercent ? 100 : 1;
        var firstDigit = -(int)Math.Floor(Math.Log10(Figure.Round(margin * scale, significantDigits: 2)));
        var finest = asPercent ? DecimalsOf(alone.TrimEnd('%')) : DecimalsOfFourDigits(figure);
        var decimals = Math.Clamp(finest, firstDigit, firstDigit + 1);

        string Rounded(double value)
        {
            var step = Math.Pow(10, -decimals);

            // Adding zero turns a negative zero into a positive one.
            var number = Math.Round(value * scale / step) * step + 0.0;
            var isPlain = decimals <= MostDecimals && Math.Abs(number) < Largest;
            var format = isPlain ? $"N{Math.Max(0, decimals)}" : "0.###########e0";
            return number.ToString(format, CultureInfo.InvariantCulture) + (asPercent ? "%" : "");
        }

        return double.IsFinite(margin) && margin > 0 ? $"{Rounded(figure)} ± {Rounded(margin)}" : alone;
    }

    private static int DecimalsOf(string number) => number.Length - number.IndexOf('.', StringComparison.Ordinal) - 1;

    private static int DecimalsOfFourDigits(double figure) =>
        figure == 0 ? int.MaxValue : Math.Max(0, 3 - (int)Math.Floor(Math.Log10(Math.Abs(figure))));
}
