using System.Numerics;

namespace RobotPlanner.Ros.Tests;

public class TransformTests
{
    private static readonly TimeSpan Second = TimeSpan.FromSeconds(1);

    private readonly TransformBuffer buffer = new();

    [Fact]
    public void Any_two_frames_of_a_tree_agree_with_products_of_matrices()
    {
        var random = new Random(12);
        float Any() => (random.NextSingle() * 4) - 2;
        List<Matrix4x4> toRoot = [Matrix4x4.Identity];
        for (var child = 1; child < 12; child++)
        {
            var parent = random.Next(child);
            var turn = Quaternion.CreateFromYawPitchRoll(Any(), Any(), Any());
            var shift = new Vector3(Any(), Any(), Any());
            toRoot.Add(Matrix4x4.CreateFromQuaternion(turn) * Matrix4x4.CreateTranslation(shift) * toRoot[parent]);
            var link = Link($"f{parent}", $"f{child}", 5);
            link.Transform.Translation = new() { X = shift.X, Y = shift.Y, Z = shift.Z };
            link.Transform.Rotation = new() { X = turn.X, Y = turn.Y, Z = turn.Z, W = turn.W };
            Assert.Null(buffer.Add(link, isStatic: child % 2 == 0));
        }

        for (var pair = 0; pair < 144; pair++)
        {
            var (source, target) = Math.DivRem(pair, 12);
            Matrix4x4.Invert(toRoot[target], out var fromRoot);
            var expected = Vector3.Transform(new(1, 2, 3), toRoot[source] * fromRoot);
            var found = buffer.Lookup($"f{target}", $"/f{source}", 5 * Second, Second)
                .Apply(new() { Position = { X = 1, Y = 2, Z = 3 } }).Position;
            Assert.InRange(Vector3.Distance(expected, new((float)found.X, (float)found.Y, (float)found.Z)), 0, 1e-4);
        }
    }

    [Fact]
    public void Motion_is_interpolated_the_shorter_way_round_whatever_the_order_of_arrival()
    {
        buffer.Add(Link("map", "base", 14, x: 8, yaw: -3), isStatic: false);
        buffer.Add(Link("map", "base", 10, x: 0, yaw: 3), isStatic: false);
        var found = buffer.Lookup("map", "base", 11 * Second, Second);
        Assert.Equal(2, found.X, 1e-12);
        Assert.Equal(3 + ((Math.Tau - 6) / 4), 2 * Math.Atan2(found.Rotation.Z, found.Rotation.W), 1e-12);
    }

    [Theory]
    [InlineData("base", 21.5, "that from 'odom' to 'map' is stale: it is 1.5 s old, and the limit is 1 s")]
    [InlineData("base", 17, "that from 'base' to 'odom' is known only from 4 s after the time asked for")]
    [InlineData("base", 2e9, "check that use_sim_time is the same")]
    [InlineData("arm", 21, "TF has not heard of 'arm'")]
    [InlineData("wheel", 21, "they are in separate trees, under 'cart' and 'map'")]
    [InlineData("hen", 21, "they are in separate trees")]
    public void A_refusal_names_the_frames_and_the_cause(string source, double at, string cause)
    {
        buffer.Add(Link("map", "odom", 20), isStatic: false);
        buffer.Add(Link("odom", "base", 21), isStatic: false);
        buffer.Add(Link("cart", "wheel", 0), isStatic: true);
        buffer.Add(Link("hen", "egg", 0), isStatic: true);
        buffer.Add(Link("egg", "hen", 0), isStatic: true);
        var refusal = Assert.Throws<TransformException>(() => buffer.Lookup("map", source, at * Second, Second));
        Assert.StartsWith($"no transform from frame '{source}' to frame 'map': ", refusal.Message);
        Assert.Contains(cause, refusal.Message);
    }

    [Fact]
    public void A_clock_that_is_set_back_starts_the_history_again()
    {
        buffer.Add(Link("map", "base", 500, x: 9), isStatic: false);
        buffer.Add(Link("map", "base", 1, x: 2), isStatic: false);
        Assert.Equal(2, buffer.Lookup("map", "base", 1.5 * Second, Second).X);
    }

    [Fact]
    public void A_transform_that_is_no_transform_is_dropped_with_the_cause()
    {
        var unturned = Link("map", "base", 1);
        unturned.Transform.Rotation.W = 0;
        Assert.Contains("all zeros", buffer.Add(unturned, isStatic: false));
        Assert.Contains("not finite", buffer.Add(Link("map", "base", 1, x: double.NaN), isStatic: false));
        Assert.Contains("two different frames", buffer.Add(Link("map", "/map", 1), isStatic: false));
    }

    [Fact]
    public void Memory_is_bounded_and_live_frames_survive_a_flood()
    {
        var fast = new FrameLink("map", isStatic: false);
        for (var tick = 0; tick < 30_000; tick++)
        {
            fast.Add(TimeSpan.FromMilliseconds(tick), RigidTransform.Identity);
        }

        Assert.InRange(fast.Count, 1, FrameLink.MostSamples);
        Assert.InRange((fast.Newest - fast.Oldest).TotalSeconds, 9.9, 10);

        for (var tag = 0; tag < TransformBuffer.MostFrames + 10; tag++)
        {
            buffer.Add(Link("map", "base", tag, x: 1), isStatic: false);
            buffer.Add(Link("map", $"tag{tag}", tag), isStatic: false);
        }

        Assert.Equal(1, buffer.Lookup("map", "base", 1009 * Second, Second).X);
        Assert.Throws<TransformException>(() => buffer.Lookup("map", "tag0", TimeSpan.Zero, Second));
    }

    private static TransformStampedMsg Link(string parent, string child, double time, double x = 0, double yaw = 0) =>
        new()
        {
            Header = { FrameId = parent, Stamp = TimeMsg.From(time * Second) },
            ChildFrameId = child,
            Transform = { Translation = { X = x }, Rotation = { Z = Math.Sin(yaw / 2), W = Math.Cos(yaw / 2) } },
        };
}
