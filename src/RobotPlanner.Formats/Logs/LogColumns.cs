using System.Text.RegularExpressions;

namespace RobotPlanner.Formats.Logs;

/// <summary>Where a log's header puts each column, from 0; -1 for a column that it does not have.</summary>
internal sealed partial class LogColumns
{
    private static readonly string[] Required = ["from", "to", "energy"];

    private readonly string[] cells;
    private readonly string[] names;
    private readonly string unit;

    /// <param name="cells">A row that may be the header.</param>
    /// <param name="unit">The roadmap's unit of energy.</param>
    public LogColumns(string[] cells, string unit)
    {
        (this.cells, this.unit) = (cells, unit);
        names = [.. cells.Select(Normalise)];
        (From, To, Energy, Arc) = (IndexOf("from"), IndexOf("to"), IndexOf("energy"), IndexOf("arc"));
    }

    public int From { get; }

    public int To { get; }

    public int Energy { get; }

    public int Arc { get; }

    public int Count => names.Length;

    /// <summary>The required columns that are not there. The row is a header where there are none.</summary>
    public string[] Missing => [.. Required.Except(names)];

    /// <summary>Reports a column that is named twice, and a unit other than the roadmap's.</summary>
    public void Check(TextPosition at, FaultList faults)
    {
        foreach (var name in Required.Append("arc").Where(name => names.Count(other => other == name) > 1))
        {
            faults.Error(at, $"expected one column '{name}', found several");
        }

        if (BracketedUnit().Match(cells[Energy].Trim()) is { Success: true } match
            && match.Groups[1].Value.Trim() is var stated && !stated.Equals(unit, StringComparison.OrdinalIgnoreCase))
        {
            faults.Error(at, $"the log is in {Fault.Quote(stated)} and the roadmap in {Fault.Quote(unit)}; "
                + "convert the log, or change the roadmap's unit and energies");
        }
    }

    [GeneratedRegex(@"^energy\s*[(\[]([^)\]]+)[)\]]$", RegexOptions.IgnoreCase)]
    private static partial Regex BracketedUnit();

    private int IndexOf(string name) => Array.IndexOf(names, name);

    private string Normalise(string cell)
    {
        // NumPy and others write their header as a comment.
        var name = cell.Trim().TrimStart('\uFEFF', '#').TrimStart().ToLowerInvariant();
        var spaced = name.Replace('_', ' ');
        var hasUnit = spaced.Equals($"energy {unit}", StringComparison.OrdinalIgnoreCase);
        return hasUnit || BracketedUnit().IsMatch(name) ? "energy" : spaced == "arc id" ? "arc" : name;
    }
}
