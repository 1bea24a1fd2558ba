using System.Globalization;
using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Formats.Peers.Nav2;

/// <summary>
/// Nav2's numbers for a roadmap's waypoints and arcs. They are unique among both, as Nav2's one list of blocked ids
/// needs. An id that spells a free number keeps it. Closed arcs, which an export leaves out, are numbered last.
/// </summary>
internal sealed class Nav2Numbering
{
    /// <summary>The greatest id that Nav2's requests and results can carry.</summary>
    public const uint GreatestInMessages = ushort.MaxValue;

    private readonly uint?[] nodes;
    private readonly uint?[] edges;
    private readonly HashSet<uint> taken = [];
    private readonly uint greatestKept;
    private uint next;

    private Nav2Numbering(Roadmap roadmap)
    {
        // A graph that came from Nav2 keeps its ids, however large, since its users know them.
        var isLarge = roadmap.Waypoints.Length + roadmap.Arcs.Length > GreatestInMessages;
        greatestKept =
            isLarge || RoadmapDraft.OriginOf(roadmap) == Nav2Reader.Origin ? uint.MaxValue : GreatestInMessages;
        nodes = new uint?[roadmap.Waypoints.Length];
        edges = new uint?[roadmap.Arcs.Length];

        bool IsPlaced(int waypoint) => roadmap.Waypoints[waypoint].Position is not null;
        var placed = Enumerable.Range(0, nodes.Length).Where(IsPlaced).ToList();
        var arcs = Enumerable.Range(0, edges.Length)
            .Where(arc => IsPlaced(roadmap.Arcs[arc].From) && IsPlaced(roadmap.Arcs[arc].To)).ToList();
        var open = arcs.FindAll(arc => !roadmap.Arcs[arc].IsClosed);

        placed.ForEach(waypoint => nodes[waypoint] = Keep(roadmap.Waypoints[waypoint].Id));
        open.ForEach(arc => edges[arc] = Keep(roadmap.Arcs[arc].Id));
        placed.ForEach(waypoint => nodes[waypoint] ??= Next());
        open.ForEach(arc => edges[arc] ??= Next());
        arcs.ForEach(arc => edges[arc] ??= Keep(roadmap.Arcs[arc].Id));
        arcs.ForEach(arc => edges[arc] ??= Next());
    }

    public static Nav2Numbering Of(Roadmap roadmap) => new(roadmap);

    /// <summary>A waypoint's number; null where it has no position.</summary>
    public uint? Node(int waypoint) => nodes[waypoint];

    /// <summary>An arc's number; null where one of its ends has no position.</summary>
    public uint? Edge(int arc) => edges[arc];

    /// <summary>Claims the number that an id spells, if it is free. <c>007</c> is a name, not a number.</summary>
    private uint? Keep(string? id) =>
        id is "0" or [not '0', ..] && id.All(char.IsAsciiDigit)
        && uint.TryParse(id, NumberStyles.None, CultureInfo.InvariantCulture, out var number)
        && number <= greatestKept && taken.Add(number)
            ? number
            : null;

    /// <summary>Claims the least free number.</summary>
    private uint Next()
    {
        while (!taken.Add(next))
        {
            next++;
        }

        return next;
    }
}
