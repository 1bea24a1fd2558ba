using System.Numerics;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Formats.Bags;
using RobotPlanner.Formats.Bags.Storage;
using RobotPlanner.Formats.Tests.Logs;

namespace RobotPlanner.Formats.Tests.Bags;

public class BagTopicTests
{
    private static readonly BagOptions InMap = new("map");

    [Fact]
    public void Tf_comes_first_and_is_followed_through_a_common_ancestor()
    {
        var read = Read((bag, t) => bag
            .Transform("/tf_static", 0, "earth", "/map", 100).Transform("/tf", t, "earth", "odom", 110, 5, Math.PI / 2)
            .Transform("/tf_static", 0, "base_footprint", "base_link", 0)
            .Transform("/tf", t, "odom", "base_footprint", t).Pose("/amcl_pose", t, "map", -1)
            .Battery("/battery", t, -2));

        Assert.Equal("'/tf', 'base_link' in 'map'", read.Recording!.Poses);
        Assert.Equal(
            [(10, 6, 1.571), (10, 7, 1.571), (10, 8, 1.571)],
            read.Fixes.Select(fix => (Round(fix.Position.X), Round(fix.Position.Y), Round(fix.Yaw!.Value))));
    }

    [Fact]
    public void Odometry_is_taken_into_the_map_and_a_goal_is_no_pose()
    {
        var read = Read((bag, t) => bag.Transform("/tf", t, "map", "odom", 10 * t).Odometry("/odom", t, "odom", t)
            .Pose("/goal_pose", t, "map", -1).Battery("/battery", t, -2));

        Assert.Equal("'/odom', from 'odom' through TF into 'map'", read.Recording!.Poses);
        Assert.Equal([11, 22, 33], read.Fixes.Select(fix => fix.Position.X));
    }

    [Fact]
    public void Odometry_alone_is_refused_until_its_frame_is_named()
    {
        static void Add(SyntheticBag bag, int t) => bag.Odometry("/odom", t, "odom", t).Battery("/battery", t, -2);

        Read(Add).AssertFault(Severity.Error, "no poses in 'map', only in 'odom'");
        Assert.Equal(3, Read(Add, new("odom")).Fixes.Count);
    }

    [Fact]
    public void A_missing_battery_is_named_with_the_topics_that_there_are() =>
        Read((bag, t) => bag.Pose("/pose", t, "map", t))
            .AssertFault(Severity.Error, "no sensor_msgs/msg/BatteryState messages; the bag has '/pose'");

    [Theory]
    [InlineData("/{0}/tf", "base_link")]
    [InlineData("/tf", "{0}/base_link")]
    public void One_of_several_robots_must_be_chosen_and_keeps_its_own_battery(string topic, string frame)
    {
        void Add(SyntheticBag bag, int t) => Array.ForEach([1, 2], robot => bag
            .Transform(Own(topic, robot), t, "map", Own(frame, robot), robot).Battery($"/r{robot}/battery", t, -robot));
        static string Own(string name, int robot) => name.Replace("{0}", $"r{robot}", StringComparison.Ordinal);

        var second = Read(Add, InMap with { BatteryTopic = "r2/battery" });

        Read(Add).AssertFault(Severity.Error, "several robots, 'r1', 'r2'");
        Assert.Empty(second.Faults);
        Assert.Equal([2, 2, 2], second.Fixes.Select(fix => fix.Position.X));
        Assert.Equal([-2, -2, -2], second.Samples.Select(sample => sample.Current));
    }

    [Fact]
    public void Of_two_batteries_the_one_with_a_current_is_taken_and_the_other_named()
    {
        var read = Read((bag, t) => bag.Pose("/pose", t, "map", t).Battery("/a", t, float.NaN).Battery("/b", t, 3));

        read.AssertFault(Severity.Warning, "only '/b' is counted");
        Assert.All(read.Samples, sample => Assert.True(sample.IsCharging));
    }

    [Theory]
    [InlineData(0, 0, 0)]
    [InlineData(1, 5000, 0)]
    [InlineData(1, 0.25, 0.25)]
    public void Stamps_are_used_only_if_they_share_a_clock(double rate, double offset, double shift)
    {
        var read = Read((bag, t) => bag.Pose("/pose", t, "map", t).Battery("/battery", t, -2, (rate * t) + offset));

        Assert.Equal([1 + shift, 2 + shift, 3 + shift], read.Samples.Select(sample => sample.Time));
        Assert.Equal(shift == 0, read.Recording!.Poses.Contains("timed by arrival", StringComparison.Ordinal));
    }

    [Fact]
    public void Messages_that_cannot_be_decoded_are_counted() => Read((bag, t) =>
    {
        bag.Pose("/pose", t, "map", t).Battery("/battery", t, -2);
        bag.Messages.Add(bag.Messages[0] with { Payload = bag.Messages[0].Payload[..30] });
    }).AssertFault(Severity.Warning, "3 messages on '/pose' cannot be decoded");

    [Fact]
    public void Rigid_motions_agree_with_those_of_the_runtime()
    {
        var random = new Random(3);
        float Any() => (float)((4 * random.NextDouble()) - 2);
        for (var trial = 0; trial < 100; trial++)
        {
            var (turn, shift, point) = (new Quaternion(Any(), Any(), Any(), Any()), new Vector3(Any()), Any());
            var motion = new RigidMotion(new(shift.X, shift.Y, shift.Z), turn.X, turn.Y, turn.Z, turn.W);
            var pose = RigidMotion.Identity with { Origin = new Position(point, 1, 2) };

            var expected = Vector3.Transform(new Vector3(point, 1, 2), Quaternion.Normalize(turn)) + shift;
            Assert.Equal(0, motion.Apply(pose).Origin.DistanceTo(new(expected.X, expected.Y, expected.Z)), 1e-4);
            Assert.Equal(0, motion.Inverse().Apply(motion).Apply(pose).Origin.DistanceTo(pose.Origin), 1e-9);
        }
    }

    private static double Round(double value) => Math.Round(value, 3);

    /// <summary>Reads a bag that has some messages at the times 1, 2 and 3.</summary>
    private static Replayed Read(Action<SyntheticBag, int> add, BagOptions? options = null)
    {
        var bag = new SyntheticBag();
        Array.ForEach([1, 2, 3], time => add(bag, time));
        using var folder = new TemporaryFolder();
        File.WriteAllBytes(folder.File("bag.mcap"), bag.ToMcap());
        return new(faults => BagReader.Open(Bag.At(folder.Path)!, options ?? InMap, faults));
    }
}
