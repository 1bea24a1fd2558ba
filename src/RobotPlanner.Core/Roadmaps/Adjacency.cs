namespace RobotPlanner.Core.Roadmaps;

/// <summary>The indices of arcs, grouped by the waypoint at one of their ends, and ascending within a group.</summary>
internal sealed class Adjacency
{
    private readonly int[] starts;
    private readonly int[] members;

    public Adjacency(int waypointCount, ReadOnlySpan<Arc> arcs, bool incoming)
    {
        starts = new int[waypointCount + 1];
        members = new int[arcs.Length];
        foreach (ref readonly var arc in arcs)
        {
            starts[incoming ? arc.To : arc.From]++;
        }

        for (var i = 1; i <= waypointCount; i++)
        {
            starts[i] += starts[i - 1];
        }

        for (var i = arcs.Length - 1; i >= 0; i--)
        {
            members[--starts[incoming ? arcs[i].To : arcs[i].From]] = i;
        }
    }

    public ReadOnlySpan<int> this[int waypoint] => members.AsSpan(starts[waypoint]..starts[waypoint + 1]);
}
