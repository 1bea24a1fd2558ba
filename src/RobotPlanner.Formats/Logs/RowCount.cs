namespace RobotPlanner.Formats.Logs;

/// <summary>Counts the rows that share a fault, for one warning at the first of them.</summary>
internal sealed class RowCount
{
    private TextPosition first;

    public int Count { get; private set; }

    public void Add(TextPosition at)
    {
        first = Count == 0 ? at : first;
        Count++;
    }

    /// <summary>Warns of "N rows" and then the given words, if there are any such rows.</summary>
    public void Warn(FaultList faults, string what)
    {
        if (Count > 0)
        {
            faults.Warn(first, $"{Phrases.Count(Count, "row")} {what}");
        }
    }
}
