using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Nodes.Live;
using RobotPlanner.Ros.Messages;

namespace RobotPlanner.Nodes.Nav2;

/// <summary>Turns Nav2's <c>adjust_edges</c> into an update like those of <c>update_arcs</c>.</summary>
internal static class EdgeUpdates
{
    /// <exception cref="Nav2Exception">An id is unknown or cannot be named, or a cost is out of range.</exception>
    public static ArcUpdate ToUpdate(this DynamicEdgesRequestMsg request, LiveSnapshot snapshot)
    {
        var file = snapshot.File;
        var ids = GraphIds.Of(snapshot);
        IEnumerable<int> Arcs(ushort id) => ids.Arcs(id).Any()
            ? ids.Arcs(id)
            : throw new Nav2Exception(Nav2Error.Unknown, $"the graph has no edge {id}");

        // As in Nav2, opening wins over closing, and a cost is added to the file's in place of any earlier one.
        var opened = request.OpenedEdges.SelectMany(Arcs).ToHashSet();
        var closed = request.ClosedEdges.SelectMany(Arcs).Except(opened).ToHashSet();
        Dictionary<int, double> costs = [];
        foreach (var adjustment in request.AdjustEdges)
        {
            foreach (var arc in Arcs(adjustment.Edgeid))
            {
                costs[arc] = Checked(adjustment, file.Arcs[arc]);
            }
        }

        // A cost of 0 lets the file hold again. That also forgets a closure or an opening, which must be made anew.
        var reset = costs.Keys.Where(arc => costs[arc] == 0).ToHashSet();
        foreach (var arc in reset.Where(arc => !opened.Contains(arc) && !closed.Contains(arc)))
        {
            (snapshot.Roadmap.Arcs[arc].IsClosed ? closed : opened).Add(arc);
        }

        var repriced = costs.Keys.Except(reset).ToHashSet();
        return new()
        {
            Close = [.. closed.Select(arc => Name(file, arc, closed))],
            Reopen = [.. opened.Select(arc => Name(file, arc, opened))],
            Reset = [.. reset.Select(arc => Name(file, arc, reset))],
            Reprice =
            [
                .. repriced.Select(arc =>
                    (Name(file, arc, repriced), file.Arcs[arc].Energy + FuzzyEnergy.Crisp(costs[arc]))),
            ],
        };
    }

    private static double Checked(EdgeCostMsg adjustment, Arc arc) =>
        adjustment.Cost >= 0 && arc.Energy.WorstCase + adjustment.Cost <= Arc.MaxEnergy
            ? adjustment.Cost
            : throw new Nav2Exception(
                Nav2Error.Unknown,
                $"edge {adjustment.Edgeid}: expected a cost from 0 to {Arc.MaxEnergy:G1}, found {adjustment.Cost}");

    /// <summary>
    /// Updates are kept by name, to outlast a reload. This is a name of an arc that changes no arc but those meant: the
    /// two directions of a lane share their id, and parallel arcs their ends.
    /// </summary>
    private static string Name(Roadmap file, int arc, HashSet<int> meant) =>
        new[] { file.ArcName(arc), file.ArcEnds(arc) }
            .Where(name => file.FindArcs(name).All(meant.Contains)).MinBy(name => file.FindArcs(name).Length)
        ?? throw new Nav2Exception(
            Nav2Error.Unknown,
            $"an edge {Names.List([file.ArcEnds(arc)])} cannot be told from one beside it: change both, or give it an "
            + "id of its own");
}
