using System.Globalization;
using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Formats.Logs;

/// <summary>Finds the arcs that a log's rows name, and keeps count of the names that fit none.</summary>
internal sealed class ArcMatcher(Roadmap roadmap)
{
    /// <summary>The most names that may fit no arc. A log with more belongs to another roadmap.</summary>
    public const int MaxUnmatched = 100_000;

    private readonly Dictionary<ArcReference, int[]> matched = [];
    private readonly OrderedDictionary<ArcReference, UnmatchedRows> unmatched = [];
    private readonly Suggestions suggestions = new(roadmap.Waypoints.Select(waypoint => waypoint.Id));
    private ILookup<double?, string>? idsByNumber;

    public IReadOnlyList<UnmatchedRows> Unmatched => [.. unmatched.Values];

    public bool IsOverwhelmed => unmatched.Count > MaxUnmatched;

    /// <summary>The arcs that a row stands for: one, several that are parallel and alike, or none.</summary>
    public int[] Match(ArcReference name, int line)
    {
        if (matched.TryGetValue(name, out var arcs))
        {
            return arcs;
        }

        if (unmatched.TryGetValue(name, out var earlier))
        {
            unmatched[name] = earlier with { Rows = earlier.Rows + 1 };
        }
        else if (Resolve(name, out arcs) is { } cause)
        {
            unmatched[name] = new UnmatchedRows(name, cause, line, 1);
        }
        else
        {
            return matched[name] = arcs;
        }

        return [];
    }

    private static double? AsNumber(string id) =>
        double.TryParse(id.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            ? value
            : null;

    /// <summary>Finds the arcs of a name. Returns null on success, and else the cause.</summary>
    private string? Resolve(ArcReference name, out int[] arcs)
    {
        arcs = [];
        if (Find(name.From) is not { } from)
        {
            return DescribeUnknown(name.From);
        }

        if (Find(name.To) is not { } to)
        {
            return DescribeUnknown(name.To);
        }

        var parallels = Between(from, to);
        if (parallels.Length == 0)
        {
            return "the roadmap has no such arc" + (Between(to, from).Length > 0 ? ", only the opposite one" : "");
        }

        // An empty cell, like from->to, is how a log names the one among parallels that has no id.
        var isEnds = name.Id is "" || name.Id == roadmap.ArcEnds(parallels[0]);
        arcs = name.Id is null ? parallels : [.. parallels.Where(arc => HasId(arc, name.Id))];
        if (arcs.Length == 0 && isEnds)
        {
            var unnamed = Array.FindAll(parallels, arc => roadmap.Arcs[arc].Id is null);
            arcs = unnamed.Length > 0 ? unnamed : parallels;
        }

        // If unlike arcs shared their samples, the costlier would get the price of the cheaper, which is driven more.
        var kinds = arcs.Select(arc => (roadmap.ArcLength(arc), roadmap.Arcs[arc].Surface, roadmap.Arcs[arc].Energy));
        return arcs.Length == 0 ? $"no arc between them has the id {Fault.Quote(name.Id!)}"
            : kinds.Distinct().Skip(1).Any() ? "these parallel arcs differ; give each an id, and the log a column 'arc'"
            : null;
    }

    private bool HasId(int arc, string id) =>
        roadmap.Arcs[arc].Id is { } own && (own == id || own == CsvField.Bare(id));

    private int? Find(string id) =>
        roadmap.TryFindWaypoint(id, out var index) || roadmap.TryFindWaypoint(CsvField.Bare(id), out index)
            ? index
            : null;

    private int[] Between(int from, int to) =>
        [.. roadmap.ArcsFrom(from).ToArray().Where(arc => roadmap.Arcs[arc].To == to)];

    private string DescribeUnknown(string id)
    {
        idsByNumber ??= roadmap.Waypoints.Select(waypoint => waypoint.Id).ToLookup(AsNumber);
        var hint = AsNumber(id) is { } number && idsByNumber[number].FirstOrDefault() is { } typed
            ? $"; a spreadsheet may have made this of '{typed}', so format the column as text"
            : suggestions.Hint(id);
        return $"the roadmap has no waypoint {Fault.Quote(id)}{hint}";
    }
}
