using MathNet.Numerics.Distributions;
using RobotPlanner.Calibration.Matching;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Core.Telemetry;
using static RobotPlanner.Calibration.Tests.Matching.Sites;

namespace RobotPlanner.Calibration.Tests.Matching;

public class TrackMatchingTests
{
    [Fact]
    public void A_clean_track_gives_each_arc_without_the_standing_between()
    {
        var drive = Rounds();

        var (found, report) = drive.Match();

        AssertSame(drive.Truth, found, 0.02);
        Assert.All(found, row => Assert.Equal(0, row.Run));
        Assert.InRange(report.MatchedMetres / report.DrivenMetres, 0.98, 1.001);
    }

    [Theory]
    [InlineData(0.02, 0.05)]
    [InlineData(0.1, 0.08)]
    [InlineData(0.3, 0.2)]
    public void Noise_changes_no_arc(double deviation, double share)
    {
        var drive = Rounds();
        for (var seed = 0; seed < 5; seed++)
        {
            var noise = new Normal(0, deviation, new Random(seed));

            var (found, _) = drive.Match(tick => new Fix(tick.Time, Shift(tick, noise.Sample(), noise.Sample())));

            AssertSame(drive.Truth, found, share);
        }
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(7, false)]
    [InlineData(1, true)]
    [InlineData(7, true)]
    public void Sparse_or_stale_fixes_give_every_arc(int seconds, bool isRepeated)
    {
        var drive = Rounds();
        var last = default(Position);

        var (found, _) = drive.Match(tick =>
        {
            var isFresh = Math.Round(tick.Time * 10) % (seconds * 10) == 0;
            last = isFresh ? tick.Position : last;
            return isFresh || isRepeated ? new Fix(tick.Time, last) : null;
        });

        // A turn between two fixes can be placed only to half their interval. The shortest arc takes 16 s.
        AssertSame(drive.Truth, found, 0.02 + (seconds / 2.0 / 16));
    }

    [Fact]
    public void A_localizer_that_is_silent_while_the_robot_stands_gives_every_arc()
    {
        var drive = Rounds();
        var last = new Position(-1, 0);

        var (found, _) = drive.Match(
            tick => tick.Position.DistanceTo(last) >= 0.249 ? new Fix(tick.Time, last = tick.Position) : null);

        AssertSame(drive.Truth, found, 0.05);
    }

    [Fact]
    public void A_wait_on_a_lane_a_swerve_and_a_turn_at_its_start_are_the_arcs_cost()
    {
        var drive = new SyntheticDrive(Loop, "a").Stand(10)
            .Along("a->b", robot => robot.Stand(60)).Along("b->c", robot => robot.Wander(8.5, 4.5).Wander(10, 5))
            .Stand(30).Stand(8, SyntheticDrive.DrivingWatts, turn: Math.PI / 2).To("d").Stand(10);

        var (found, _) = drive.Match();

        var turned = drive.Truth[2] with { Energy = drive.Truth[2].Energy + 0.16, Seconds = 28 };
        AssertSame(drive.Truth.Take(2), found[..2], 0.02);
        AssertSame([turned], found[2..], 0.1);
    }

    [Fact]
    public void The_way_to_a_dock_beyond_the_waypoint_is_no_arcs_cost()
    {
        var drive = new SyntheticDrive(Loop, "a").Stand(10).To("b", "e").Wander(20, 0).Stand(60).Wander("e").To("b");

        AssertSame(drive.Truth, drive.Match().Found, 0.03);
    }

    [Fact]
    public void Creeping_up_to_a_dock_is_the_arcs_cost()
    {
        var drive = new SyntheticDrive(Loop, "a").Stand(10).Wander(9.4, 0);
        drive.Speed = 0.06;

        var found = Assert.Single(drive.Wander("b").Stand(30).Match().Found);

        Assert.Equal(18.8 + 10, found.Seconds!.Value, 3.0);
    }

    [Fact]
    public void A_pose_that_drifts_towards_a_close_parallel_lane_stays_on_its_own()
    {
        var rows = Of(
            [At("in", -8, 0), At("a0", 0, 0), At("a1", 12, 0), At("out", 20, 0), At("b0", 0, 0.6), At("b1", 12, 0.6)],
            [Lane(0, 1), Lane(1, 2), Lane(2, 3), Lane(4, 5)]);
        var drive = new SyntheticDrive(rows, "in").Stand(10).To("a0", "a1", "out").Stand(10);

        var (found, _) = drive.Match(tick => new Fix(tick.Time, Shift(tick, 0, 0.4)));

        AssertSame(drive.Truth, found, 0.03);
    }

    [Fact]
    public void Curved_and_reversed_arcs_are_told_from_their_parallels()
    {
        var yard = Of(
            [At("a", 0, 0), At("b", 6, 0)],
            [
                Lane(0, 1) with { Id = "straight" },
                Lane(0, 1) with { Id = "around", Shape = [(0, 9), (6, 9)] },
                Lane(1, 0) with { Id = "ahead" },
                Lane(1, 0) with { Id = "back", IsReverse = true },
            ]);
        var drive = new SyntheticDrive(yard, "a").Stand(10).Along("around").Along("back").Along("straight")
            .Along("ahead").Stand(10);

        var (withoutYaw, report) = drive.Match(tick => new Fix(tick.Time, tick.Position));

        AssertSame(drive.Truth, drive.Match().Found, 0.04);
        Assert.Equal([1, 0], withoutYaw.Select(row => row.Arc));
        AssertOmitted(report, Omission.Ambiguous, 12);
    }

    [Fact]
    public void Parallel_arcs_that_are_alike_share_a_traversal()
    {
        var twice = Of([At("a", 0, 0), At("b", 6, 0)], [Lane(0, 1), Lane(0, 1)]);

        var (found, report) = new SyntheticDrive(twice, "a").To("b").Match();

        Assert.Equal([(0, false), (1, true)], found.Select(row => (row.Arc, row.IsCopy)));
        Assert.Equal(1, report.Traversals);
    }

    [Fact]
    public void A_short_cut_and_a_turn_back_are_no_traversals_and_end_the_run()
    {
        var drive = new SyntheticDrive(Loop, "a").Stand(10).To("b").Wander("d").To("c")
            .Wander(10, 3).Wander("c").To("d").Stand(10);

        var (found, report) = drive.Match();

        AssertSame(drive.Truth, found, 0.1);
        Assert.Equal([0, 1, 1], found.Select(row => row.Run));
        Assert.InRange(report.Omissions.Sum(entry => entry.Metres), 21, 25);
        Assert.Equal([Omission.OffLanes, Omission.PartOfArc], report.Omissions.Select(entry => entry.Reason).Order());
    }

    [Fact]
    public void A_one_way_lane_that_is_driven_against_gives_nothing()
    {
        var oneWay = Of([At("a", 0, 0), At("b", 10, 0)], [Lane(0, 1)]);

        Assert.Empty(new SyntheticDrive(oneWay, "b").Stand(5).Wander("a").Stand(5).Match().Found);
    }

    [Fact]
    public void Stray_fixes_are_passed_over()
    {
        var drive = Rounds();

        var (found, report) = drive.Match(tick =>
            new Fix(tick.Time, Math.Round(tick.Time * 10) % 170 == 99 ? Shift(tick, 300, -40) : tick.Position));

        AssertSame(drive.Truth, found, 0.04);
        Assert.Equal((drive.Ticks.Count + 70) / 170, report.StrayFixes);
    }

    [Fact]
    public void A_pose_that_jumps_along_a_lane_has_not_driven_it()
    {
        var drive = new SyntheticDrive(Loop, "a").Stand(10).To("b").Stand(20).Appear("c").Stand(20).To("d").Stand(10);

        var (found, report) = drive.Match();

        AssertSame(drive.Truth, found, 0.02);
        AssertOmitted(report, Omission.LostPose, 8);
    }

    [Theory]
    [InlineData(3600)]
    [InlineData(-3600)]
    [InlineData(-5)]
    [InlineData(8)]
    public void A_clock_jump_costs_only_the_arc_that_it_falls_on(double jump)
    {
        var drive = new SyntheticDrive(Loop, "a").Stand(10).To("b", "c", "d", "a").Stand(10);
        Tick Jumped(Tick tick) => tick.Time > 38 ? tick with { Time = tick.Time + jump } : tick;

        var (found, report) = drive.Match(
            tick => new Fix(Jumped(tick).Time, tick.Position), tick => SyntheticDrive.Ammeter(Jumped(tick)));

        AssertSame(drive.Truth.Where((_, index) => index != 1), found, 0.02);
        Assert.Equal(jump < 0 ? 1 : 0, report.ClockJumps);
    }

    [Fact]
    public void Floors_are_told_apart_by_height_or_by_name_and_never_guessed()
    {
        var tower = Of(
            [At("g0", 0, 0, 0, "G"), At("g1", 10, 0, 0, "G"), At("u0", 0, 0, 6, "U"), At("u1", 10, 0, 6, "U")],
            [Lane(0, 1), Lane(2, 3), Lane(3, 1), Lane(1, 0)]);
        var upstairs = new SyntheticDrive(tower, "u0").Stand(10).To("u1").Stand(10);
        var down = new SyntheticDrive(tower, "u0").Stand(10).To("u1", "g1", "g0").Stand(10);
        static Fix? Planar(Tick tick) => new Fix(tick.Time, tick.Position with { Z = 0 });

        AssertSame(down.Truth, down.Match().Found, 0.05);
        AssertSame(upstairs.Truth, upstairs.Match(Planar, floor: "U").Found, 0.02);
        AssertOmitted(upstairs.Match(Planar).Report, Omission.Ambiguous, 10);
    }

    [Fact]
    public void Random_walks_on_a_grid_with_noise_and_cut_corners_are_recovered()
    {
        const int Side = 6;
        var cells = Enumerable.Range(0, Side * Side).ToArray();
        var grid = Of(
            [.. cells.Select(cell => At($"{cell}", cell % Side * 3, cell / Side * 4))],
            [.. from a in cells
                from b in cells
                where Math.Abs((a % Side) - (b % Side)) + Math.Abs((a / Side) - (b / Side)) == 1
                select Lane(a, b)]);
        for (var seed = 0; seed < 5; seed++)
        {
            var random = new Random(seed);
            var drive = new SyntheticDrive(grid, "0").Stand(10);
            for (int step = 0, at = 0; step < 40; step++)
            {
                at = grid.Arcs[grid.ArcsFrom(at)[random.Next(grid.ArcsFrom(at).Length)]].To;
                drive.To($"{at}").Stand(random.Next(5) == 0 || step == 39 ? 15 : 0);
            }

            // The mean of two positions a second apart rounds each corner, as a path follower does.
            Position At(Tick tick, int ahead) =>
                drive.Ticks[Math.Clamp((int)Math.Round(tick.Time * 10) + ahead, 0, drive.Ticks.Count - 1)].Position;
            var noise = new Normal(0, 0.03, random);
            var (found, _) = drive.Match(tick => new Fix(
                tick.Time,
                Shift(tick with { Position = At(tick, -5).Towards(At(tick, 5), 0.5) },
                    noise.Sample(), noise.Sample())));

            // That mean also sets off half a second early and stops as late, on arcs that take 6 s or more.
            AssertSame(drive.Truth, found, 0.03 + (1 / 6.0));
        }
    }

    [Fact]
    public void A_robot_that_stands_at_a_waypoint_gives_its_last_arc_without_driving_on()
    {
        var drive = Rounds();
        var survey = new BatterySurvey();
        survey.Add(SyntheticDrive.Ammeter(drive.Ticks[0]));
        var found = new List<MeasuredTraversal>();
        var matcher = new TraversalMatcher(new(Loop), Gauge.Choose(survey, new("Wh"))!, found.Add);

        foreach (var tick in drive.Ticks)
        {
            matcher.Add(new Fix(tick.Time, tick.Position, tick.Yaw));
            matcher.Add(SyntheticDrive.Ammeter(tick));
            matcher.Settle();
        }

        AssertSame(drive.Truth, found, 0.02);
        Assert.All(found, row => Assert.Equal(0, row.Run));
    }

    private static Position Shift(Tick tick, double x, double y) => new(tick.Position.X + x, tick.Position.Y + y);

    private static void AssertOmitted(MatchReport report, Omission reason, double metres) =>
        Assert.Equal(metres, Assert.Single(report.Omissions, entry => entry.Reason == reason).Metres, 0.5);
}
