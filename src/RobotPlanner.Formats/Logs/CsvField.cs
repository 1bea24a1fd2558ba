using System.Buffers;
using System.Globalization;

namespace RobotPlanner.Formats.Logs;

/// <summary>Writes an id into a CSV file so that a spreadsheet keeps it as text, and reads it back.</summary>
internal static class CsvField
{
    // A spreadsheet takes a cell that starts with one of these for a formula.
    private const string FormulaStarts = "=+-@\t\r";

    private static readonly SearchValues<char> Separators = SearchValues.Create(",;\t\"\r\n");

    /// <summary>An id as a field. One like 007 is quoted, and one like =A1 gets an apostrophe first.</summary>
    public static string Of(string id)
    {
        var culture = CultureInfo.InvariantCulture;
        var isPlainInteger = int.TryParse(id, culture, out var whole) && whole.ToString(culture) == id;
        var isFormula = !isPlainInteger && IsFormula(id);
        var looksNumeric = !isPlainInteger && double.TryParse(id, culture, out _);
        return isFormula || looksNumeric || id.AsSpan().ContainsAny(Separators) || id.Trim() != id
            ? $"\"{(isFormula ? "'" : "")}{id.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : id;
    }

    /// <summary>A cell without that apostrophe, or else without the spaces and byte-order mark around it.</summary>
    public static string Bare(string cell) =>
        cell is ['\'', .. var rest] && IsFormula(rest) ? rest : cell.Trim().Trim('\uFEFF');

    private static bool IsFormula(string id) => FormulaStarts.Contains(id.TrimStart(' ').FirstOrDefault());
}
