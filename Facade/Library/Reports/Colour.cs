namespace PureQueue;

/// <summary>The colours of the charts.</summary>
internal static class Colour
{
    public const string Blue = "#0072b2";
    public const string LightBlue = "#56b4e9";
    public const string Orange = "#d55e00";
    public const string Green = "#009e73";
    public const string Grey = "#8894a0";
    public const string LightGrey = "#e8ecf0";
    public const string DarkGrey = "#5a6875";

    // Okabe and Ito's colours, which readers with colour blindness can tell apart, and then some more.
    private static readonly string[] Series =
    [
        Blue,
        Orange,
        Green,
        "#cc79a7",
        "#e69f00",
        LightBlue,
        "#000000",
        "#882255",
        "#999933",
        "#332288",
        "#888888",
        "#44aa99",
    ];

    public static string OfSeries(int index) => Series[index % Series.Length];
}
