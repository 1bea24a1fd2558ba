using static RobotPlanner.Formats.Tests.Peers.PeerSamples;

namespace RobotPlanner.Formats.Tests.Peers;

public class NavGraphReaderTests
{
    [Fact]
    public void Names_become_ids_and_a_lift_joins_the_levels()
    {
        var result = Import(NavGraph);
        var roadmap = result.Reloaded();

        Assert.Empty(result.Warnings);
        Assert.Equal(["dock", "ground_1", "first_0", "007"], roadmap.Ids());
        Assert.Equal(["ground", "ground", "first", "first"], roadmap.Waypoints.Select(waypoint => waypoint.Floor));
        Assert.Equal(0, Assert.Single(roadmap.Chargers));
        Assert.Equal(6, roadmap.Arcs.Length);
        Assert.Equal(roadmap.Settings.EnergyModel!.PerFloorChange, roadmap.ArcNamed("first_0->ground_1").Energy);
        Assert.Equal(0.5, roadmap.ArcNamed("dock->ground_1").SpeedLimit);
        Assert.Null(roadmap.ArcNamed("ground_1->dock").SpeedLimit);
    }

    [Fact]
    public void A_made_up_id_gives_way_to_a_real_name() => Assert.Equal(
        ["dock", "ground_1_2", "first_0", "ground_1"], Import(NavGraph.With("007", "ground_1")).Reloaded().Ids());

    [Theory]
    [InlineData("007", "dock", "repeated names")]
    [InlineData("[5.5, 0, {lift", "[6.5, 0, {lift", "over 0.1 m apart")]
    [InlineData("is_bidirectional: false", "is_bidirectional: true", "run one way here")]
    [InlineData("speed_limit: 0.5", "mutex: aisle", "'mutex' is not applied, and only kept as metadata, on lanes")]
    [InlineData("is_parking_spot: false", "is_passthrough_point: true", "'is_passthrough_point' is not applied")]
    public void Oddities_are_taken_with_a_warning(string old, string replacement, string warning)
    {
        var result = Import(NavGraph.With(old, replacement));

        result.AssertWarns(warning);
        Assert.Equal(6, result.Reloaded().Arcs.Length);
    }

    [Theory]
    [InlineData("- [1, 0]", "- [1, 2]", "in:16:13: expected the index of one of the level's 2 vertices, found '2'")]
    [InlineData("[5.5, 4,", "[5,5, 4,", "'5,5' has a decimal comma")]
    [InlineData("[0, 0,", "[0,25, 0,25,", "'0,25' has a decimal comma")]
    public void A_bad_row_is_refused(string old, string replacement, string error) =>
        Import(NavGraph.With(old, replacement)).AssertFails(error);

    [Fact]
    public void A_lift_goes_by_its_name_and_any_two_floors_are_one_ride()
    {
        var levels = new[] { 1, 10, 11, 2 }.Select(
            n => $"  L{n}: {{vertices: [[0, 0, {{lift: up, name: in{n}}}], [5, 0, {{}}]], lanes: [[0, 1], [1, 0]]}}\n");
        var roadmap = Import("building_name: t\nlevels:\n" + string.Concat(levels)).Reloaded();

        Assert.Equal(3, roadmap.ArcNamed("in1->in2").Energy.WorstCase);
        Assert.Equal(3, roadmap.ArcNamed("in2->in10").Energy.WorstCase);
        Assert.Equal((4 * 3) + 4, roadmap.FindArcs("up").Length);
        Assert.Empty(roadmap.ArcNamed("in1->L1_1").Groups);
    }
}
