namespace RobotPlanner.Benchmarks;

/// <summary>A table on standard output, a row at a time, ready to paste into the docs.</summary>
internal sealed class MarkdownTable
{
    private readonly int columns;

    public MarkdownTable(params string[] headers)
    {
        columns = headers.Length;
        Console.WriteLine();
        Add(headers);
        Console.WriteLine($"|{string.Concat(Enumerable.Repeat("---|", columns))}");
    }

    public void Add(params IEnumerable<object> cells)
    {
        var texts = cells.Select(cell => cell is int count ? $"{count:N0}" : cell.ToString()).ToArray();
        ArgumentOutOfRangeException.ThrowIfNotEqual(texts.Length, columns);
        Console.WriteLine($"| {string.Join(" | ", texts)} |");
    }
}
