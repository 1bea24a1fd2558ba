using RobotPlanner.Core.Planning;
using RobotPlanner.Nodes.Reporting;

namespace RobotPlanner.Nodes.Tests;

public class RouteBacklogTests
{
    [Fact]
    public void Under_overload_the_newest_routes_stay_in_order()
    {
        var route = new Planner(Square.Roadmap).Plan(new("a", "c") { PathResolution = 0.0005 }).Route!;
        var backlog = new RouteBacklog();

        for (var i = 1ul; i <= 10; i++)
        {
            backlog.Add(route, new() { Revision = i });
        }

        Assert.Equal([9, 10, null], Enumerable.Range(0, 3).Select(_ => backlog.Take()?.Message.Revision));
    }
}
