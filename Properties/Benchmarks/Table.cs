namespace PureQueue.Benchmarks;

/// <summary>Prints Markdown tables, a row at a time, as the figures come.</summary>
internal static class Table
{
    public static void Header(params string[] headers)
    {
        Console.WriteLine();
        Row(headers);
        Row([.. headers.Select(_ => "---")]);
    }

    public static void Row(params string[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");
}
