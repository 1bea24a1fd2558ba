using System.Text.RegularExpressions;

namespace RobotPlanner.Formats.Logs;

/// <summary>A column of a table.</summary>
/// <param name="Index">Its place, from 0.</param>
/// <param name="Title">What the header calls it.</param>
/// <param name="Unit">The unit that its title states; null for none.</param>
internal sealed record Column(int Index, string Title, string? Unit);

/// <summary>
/// Finds columns by their titles, in any case and with any punctuation. A title may end in a unit, as in
/// <c>Energy (kWh)</c>, <c>energy_kwh</c> and <c>energy in kWh</c>.
/// </summary>
internal sealed partial class CsvHeader(string[] cells)
{
    private readonly (string Name, string? Unit)[] titles = Array.ConvertAll(cells, Parse);
    private readonly List<string> repeated = [];

    public int Count => cells.Length;

    /// <summary>The names of the columns that were not found.</summary>
    public static string[] Absent(params (Column? Column, string Name)[] required) =>
        [.. required.Where(entry => entry.Column is null).Select(entry => entry.Name)];

    /// <summary>Finds the column that has the earliest of some names; null where there is none.</summary>
    /// <param name="names">The names, in lower case and without punctuation.</param>
    /// <param name="isUnit">Whether a word that follows a name without brackets is a unit.</param>
    /// <param name="isUsable">Picks among columns that differ only in their unit.</param>
    public Column? Find(string[] names, Func<string, bool>? isUnit = null, Func<string, bool>? isUsable = null)
    {
        foreach (var name in names)
        {
            var found = Enumerable.Range(0, Count).Select(index => Match(index, name, isUnit)).OfType<Column>()
                .OrderBy(column => column.Unit is null ? 0 : isUsable?.Invoke(column.Unit) == true ? 1 : 2).ToArray();
            if (found is [var best, ..])
            {
                if (found.Count(column => column.Unit == best.Unit) > 1)
                {
                    repeated.Add(name);
                }

                return best;
            }
        }

        return null;
    }

    /// <summary>Reports the columns found so far that are there twice.</summary>
    public void ReportRepeats(TextPosition at, FaultList faults) =>
        repeated.ForEach(name => faults.Error(at, $"expected one column '{name}', found several"));

    private static (string Name, string? Unit) Parse(string cell)
    {
        // NumPy and others write their header as a comment.
        var title = cell.Trim().TrimStart('\uFEFF', '#', '/', ' ');
        var bracket = title is [.., ')' or ']'] ? title.AsSpan().LastIndexOfAny('(', '[') : -1;
        return bracket < 0
            ? (Punctuation().Replace(title, ""), null)
            : (Punctuation().Replace(title[..bracket], ""), title[(bracket + 1)..^1].Trim());
    }

    [GeneratedRegex(@"[\s_./:,-]+|^%(?=\w)")]
    private static partial Regex Punctuation();

    private Column? Match(int index, string name, Func<string, bool>? isUnit)
    {
        var (title, bracketed) = titles[index];
        if (!title.StartsWith(name, StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        var rest = title[name.Length..];
        var unit = rest.Length > 2 && rest.StartsWith("in", StringComparison.OrdinalIgnoreCase) ? rest[2..] : rest;
        return title.Length == 0 ? null
            : rest.Length == 0 ? new Column(index, cells[index], bracketed is "" or "-" ? null : bracketed)
            : bracketed is null && isUnit?.Invoke(unit) == true ? new Column(index, cells[index], unit)
            : null;
    }
}
