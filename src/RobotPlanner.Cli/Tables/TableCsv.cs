using System.Buffers;
using System.Globalization;
using RobotPlanner.Core.Solvers;

namespace RobotPlanner.Cli.Tables;

/// <summary>Writes a row for each reachable pair of different waypoints.</summary>
internal static class TableCsv
{
    private const string Header = "from,to,score,l1,l2,l3,l4,u1,u2,u3,u4,predecessor";

    // What a spreadsheet takes as the start of a formula.
    private const string FormulaStarts = "=+-@\t\r";

    // What one may split fields or rows at.
    private static readonly SearchValues<char> Separators = SearchValues.Create(",;\t\"\r\n");

    public static void Write(Router router, TextWriter output, IProgress<double> progress)
    {
        var roadmap = router.Roadmap;
        var ids = roadmap.Waypoints.Select(waypoint => Field(waypoint.Id)).ToArray();
        output.WriteLine(Header);
        for (var from = 0; from < ids.Length; from++)
        {
            using var chains = router.From(from);
            for (var to = 0; to < ids.Length; to++)
            {
                if (chains.FindChain(to) is { Arcs: [.., var last], Energy: var energy })
                {
                    var (l, u) = (energy.Lower, energy.Upper);
                    output.Write(ids[from]);
                    output.Write(',');
                    output.Write(ids[to]);
                    WriteNumbers(output, [energy.Score(roadmap.Heights), l.A, l.B, l.C, l.D, u.A, u.B, u.C, u.D]);
                    output.Write(',');
                    output.WriteLine(ids[roadmap.Arcs[last].From]);
                }
            }

            progress.Report((from + 1.0) / ids.Length);
        }
    }

    private static void WriteNumbers(TextWriter output, ReadOnlySpan<double> numbers)
    {
        Span<char> text = stackalloc char[32];
        foreach (var number in numbers)
        {
            // Fifteen digits leave out the noise of adding decimals in binary.
            number.TryFormat(text, out var length, "G15", CultureInfo.InvariantCulture);
            output.Write(',');
            output.Write(text[..length]);
        }
    }

    /// <summary>
    /// An id as a field. One like 007 is quoted, and one like =A1 gets the apostrophe that marks text.
    /// </summary>
    private static string Field(string id)
    {
        var culture = CultureInfo.InvariantCulture;
        var isPlainInteger = int.TryParse(id, culture, out var whole) && whole.ToString(culture) == id;
        var isFormula = !isPlainInteger && FormulaStarts.Contains(id.TrimStart(' ').FirstOrDefault());
        var looksNumeric = !isPlainInteger && double.TryParse(id, culture, out _);
        return isFormula || looksNumeric || id.AsSpan().ContainsAny(Separators) || id.Trim() != id
            ? $"\"{(isFormula ? "'" : "")}{id.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : id;
    }
}
