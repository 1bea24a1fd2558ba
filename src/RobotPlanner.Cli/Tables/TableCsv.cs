using System.Globalization;
using RobotPlanner.Core.Solvers;
using RobotPlanner.Formats.Logs;

namespace RobotPlanner.Cli.Tables;

/// <summary>Writes a row for each reachable pair of different waypoints.</summary>
internal static class TableCsv
{
    private const string Header = "from,to,score,l1,l2,l3,l4,u1,u2,u3,u4,predecessor";

    public static void Write(Router router, TextWriter output, IProgress<double> progress)
    {
        var roadmap = router.Roadmap;
        var ids = roadmap.Waypoints.Select(waypoint => CsvField.Of(waypoint.Id)).ToArray();
        output.WriteLine(Header);
        for (var from = 0; from < ids.Length; from++)
        {
            using var chains = router.From(from);
            for (var to = 0; to < ids.Length; to++)
            {
                if (chains.FindChain(to) is { Arcs: [.., var last] } chain)
                {
                    var energy = router.AmountOf(chain);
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
}
