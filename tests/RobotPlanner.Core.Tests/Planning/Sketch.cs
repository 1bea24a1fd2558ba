using RobotPlanner.Core.Planning;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Formats;

namespace RobotPlanner.Core.Tests.Planning;

/// <summary>Makes small roadmaps from the two halves of a roadmap file, and plans on them.</summary>
internal static class Sketch
{
    public static Planner Of(string waypoints, string arcs, string settings = "") =>
        Planning(RoadmapFile.Parse(
            $"{settings}\nwaypoints: {{{OneLine(waypoints)}}}\narcs: [{OneLine(arcs)}]\n", "sketch.yaml"));

    public static Planner Load(string path) => Planning(RoadmapFile.Load(path));

    /// <summary>Plans on demand and from tables, checks that both agree, and audits any route.</summary>
    public static PlanResult Ask(this Planner planner, PlanRequest request)
    {
        var (searched, read) = (planner.Plan(request), planner.WithTables().Plan(request));
        Assert.Equal((searched.Status, searched.Message), (read.Status, read.Message));
        Assert.Equal(searched.Status == PlanStatus.Ok, searched.Route is not null);
        if (searched.Route is { } route)
        {
            Assert.Equal(route.Steps.AsEnumerable(), read.Route!.Steps);
            RouteAudit.Check(request, route);
        }

        return searched;
    }

    public static Route RouteFor(this Planner planner, PlanRequest request)
    {
        var result = planner.Ask(request);
        Assert.True(result.Route is not null, result.Message);
        return result.Route;
    }

    public static Route RouteFor(this Planner planner, Location start, Location goal) =>
        planner.RouteFor(new(start, goal));

    public static string Refusal(this Planner planner, PlanRequest request, PlanStatus expected)
    {
        var result = planner.Ask(request);
        Assert.True(result.Status == expected, $"{result.Status}: {result.Message}");
        return result.Message;
    }

    public static string Chain(this Route route) => string.Join(' ', route.WaypointIds);

    public static Planner Closing(this Planner planner, params string[] names)
    {
        var roadmap = planner.Roadmap;
        var arcs =
            roadmap.Arcs.Select((arc, i) => names.Contains(roadmap.ArcName(i)) ? arc with { IsClosed = true } : arc);
        return planner.WithRoadmap(roadmap.WithArcs([.. arcs]));
    }

    private static string OneLine(string text) => text.ReplaceLineEndings(" ");

    private static Planner Planning(ReadResult<Roadmap> read)
    {
        Assert.True(read.Succeeded, string.Join('\n', read.Faults));
        return new Planner(read.Value);
    }
}
