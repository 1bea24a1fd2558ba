using RobotPlanner.Ros.Messages;
using RobotPlanner.Simulation.Driving;

namespace RobotPlanner.Nodes.Navigation;

/// <summary>What one message on the planner's <c>~/status</c> says of arcs. Immutable.</summary>
internal sealed class ArcNews(RoadmapStatusMsg status)
{
    private readonly Dictionary<ArcLabel, int> closed = status.ClosedArcs
        .Zip(status.ClosedArcEnds, (name, ends) => new ArcLabel(name, ends))
        .CountBy(arc => arc)
        .ToDictionary();

    private readonly ILookup<string, double> prices = status.RepricedArcs
        .Zip(status.RepricedEnergies, (ends, energy) => energy.Lower.Concat(energy.Upper).Select(x => (ends, x)))
        .SelectMany(numbers => numbers)
        .ToLookup(number => number.ends, number => number.x);

    public ulong Revision => status.Revision;

    /// <summary>
    /// Why a route that held <paramref name="before"/>, and has these arcs ahead, must be planned again; null if it
    /// need not.
    /// </summary>
    public string? Spoils(IEnumerable<ArcLabel> arcs, ArcNews before) =>
        status.LoadedRevision > before.Revision
            ? "the planner has read the roadmap again"
            : arcs.Select(arc => ClosedCount(arc) > before.ClosedCount(arc) ? $"{arc.Name} has closed"
                    : !prices[arc.Ends].SequenceEqual(before.prices[arc.Ends]) ? $"{arc.Name} has a new price"
                    : null)
                .FirstOrDefault(reason => reason is not null);

    /// <summary>Parallel arcs may share a name, so the closed ones are counted.</summary>
    private int ClosedCount(ArcLabel arc) => closed.GetValueOrDefault(arc);
}
