using RobotPlanner.Core.Planning;
using RobotPlanner.Nodes.Reporting;
using RobotPlanner.Ros.Messages;

namespace RobotPlanner.Nodes.Tests;

public class MarkerSceneTests
{
    [Fact]
    public void Each_kind_is_one_list_and_labels_have_their_own_namespace()
    {
        var route =
            new Planner(Square.Roadmap).Plan(new("a", "c") { Budget = 2, Capacity = 2, PathResolution = 0.1 }).Route;

        var markers = new MarkerScene().Draw(Square.Roadmap, route).Markers;

        Assert.Equal(
            ["arcs 14", "one_way 4", "closed_arcs 2", "waypoints 5", "chargers 1", "route 3", "charging_stops 1"],
            markers.Where(marker => marker.Ns != "labels").Select(marker => $"{marker.Ns} {marker.Points.Length}"));
        Assert.Equal(
            ["a", "b", "c", "d", "island"],
            markers.Where(marker => marker.Ns == "labels").Select(marker => marker.Text));
        Assert.Equal(markers.Length, markers.DistinctBy(marker => (marker.Ns, marker.Id)).Count());
        Assert.All(markers, marker => Assert.Equal(("map", 1.0), (marker.Header.FrameId, marker.Pose.Orientation.W)));
    }

    [Fact]
    public void A_curved_lane_its_arrow_and_a_route_on_it_follow_its_shape()
    {
        var roadmap = Square.Parse("""
            version: 2
            waypoints: {a: {x: 0, y: 0}, b: {x: 3, y: 0}}
            arcs: [{from: a, to: b, energy: 1, shape: [[0, 6], [3, 6]]}]
            """);
        var route = new Planner(roadmap).Plan(new("a", "b") { PathResolution = 0.1 }).Route;

        var markers = new MarkerScene().Draw(roadmap, route).Markers;

        string[] Points(string kind) =>
            [.. markers.Single(marker => marker.Ns == kind).Points.Select(at => $"{at.X:0.#} {at.Y:0.#}")];
        Assert.Equal(["0 0", "0 6", "0 6", "3 6", "3 6", "3 0"], Points("arcs"));
        Assert.Equal("3 5", Points("one_way")[0]);
        Assert.Equal(["0 0", "0 6", "3 6", "3 0"], Points("route"));
    }

    [Fact]
    public void Uncertain_arcs_are_warm_and_exact_ones_blue()
    {
        var colours = new MarkerScene().Draw(Square.Roadmap, null).Markers[0].Colors;

        Assert.Equal(14, colours.Length);
        Assert.True(colours[0].R > colours[0].B && colours[^1].B > colours[^1].R);
    }

    [Fact]
    public void A_huge_roadmap_gives_a_bounded_message()
    {
        var grid = RoadmapFamilies.Grid(200, seed: 1, chargers: 1000);

        var scene = new MarkerScene().Draw(grid, null);

        Assert.InRange(Cdr.Serialize(scene).Length, 100_000, 1_000_000);
        Assert.Equal(MarkerScene.MaxLabels, scene.Markers.Count(marker => marker.Ns == "labels"));
    }

    [Fact]
    public void What_is_gone_is_deleted_and_a_roadmap_without_positions_draws_nothing()
    {
        var scene = new MarkerScene();
        var before = scene.Draw(Square.Roadmap, null).Markers;

        var after =
            scene.Draw(Square.Parse("{waypoints: {a: {}, b: {}}, arcs: [{from: a, to: b, energy: 1}]}"), null).Markers;

        Assert.Equal(before.Select(marker => (marker.Ns, marker.Id)), after.Select(marker => (marker.Ns, marker.Id)));
        Assert.All(after, marker => Assert.Equal(MarkerMsg.DELETE, marker.Action));
    }
}
