using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Core.Solvers.Searching;

namespace RobotPlanner.Core.Solvers.Graphs;

/// <summary>A roadmap's drivable arcs, each with one weight.</summary>
internal sealed record WeightedGraph(Roadmap Roadmap, Objective Objective)
{
    public int Count => Roadmap.Waypoints.Length;

    public static WeightedGraph Of(Roadmap roadmap, Objective objective) => new(roadmap, objective);

    public Search StartSearch(SearchRequest request) => new(this, request);
}
