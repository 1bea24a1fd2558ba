using RobotPlanner.Ros.Messages;
using Xunit.Abstractions;
using static RobotPlanner.Nodes.Tests.ServiceBench;

namespace RobotPlanner.Nodes.Tests;

/// <summary>Runs alone, since allocation is counted over all threads.</summary>
[CollectionDefinition(nameof(RequestMutationTests), DisableParallelization = true)]
public class RunsAlone;

/// <summary>Damaged requests go through decoding, the handlers and the encoding of their replies.</summary>
[Collection(nameof(RequestMutationTests))]
public sealed class RequestMutationTests(ITestOutputHelper output) : IDisposable
{
    // What a request may allocate, beyond what the poses of a path within its stated limit take.
    private const long MostBytes = 2 << 20;
    private const long MostBytesForEachPose = 800;

    private static readonly double[] OddNumbers =
        [0, -0.0, -1, -2, 1e-320, 1e-9, 1e-3, 1e9, 1e15, 1e308, double.NaN, 1 / 0.0, -1 / 0.0];

    // Tables are built only once, or a rebuild in the background would count against whichever request then ran.
    private readonly ServiceBench bench =
        new(File.ReadAllText(TestFiles.InRepository("maps/warehouse.yaml")), pause: TimeSpan.FromDays(1));

    public void Dispose() => bench.Dispose();

    [Fact]
    public void Plan()
    {
        PlanRequestMsg[] samples =
        [
            new() { StartId = "dock", GoalId = "shipping", Robot = "r1", Objective = 1, PathResolution = 1 },
            new() { StartPose = At(6.2, 7, "map"), GoalPose = At(30, 13), Tolerance = 1, Avoid = ["crossing"] },
            new() { StartId = "dock", GoalId = "packing", Via = ["e_pick", "returns", "b_pick"], AnyOrder = true },
            new() { StartPose = At(2, 5), GoalId = "returns", Budget = 8, Capacity = 20, KeepReserve = true },
        ];
        Run<PlanRequestMsg, PlanResponseMsg>(samples, bench.Planning.Plan, reply =>
        {
            Assert.True(reply.Status == PlanResponseMsg.OK || reply.Message.Length > 0);
            Assert.Equal(reply.Status == PlanResponseMsg.OK, reply.Route.Path.Poses.Length > 0);
            Assert.InRange(reply.Message.Length, 0, 2000);
            return CheckPath(reply.Route.Path);
        });
    }

    [Fact]
    public void PlanRoute() => Run<PlanRouteRequestMsg, PlanRouteResponseMsg>(
        [
            new() { StartId = "dock", GoalId = "shipping", Risk = 0.01, Budget = 8, Capacity = 20, CornerRadius = 1 },
            new() { StartPose = At(6.2, 7, "map"), GoalId = "returns", ReserveCharger = "dock", PathResolution = 1 },
            new() { FromRobot = true, GoalPose = At(30, 13, "map@L1"), Profile = "loaded", MaxAlternatives = 4 },
        ],
        bench.Planning.PlanRoute,
        reply =>
        {
            Assert.Equal(reply.Route.Path.Poses.Length, reply.Details.Reverse.Length);
            return CheckPath(reply.Route.Path);
        });

    [Fact]
    public void GetPlan() => Run<GetPlanRequestMsg, GetPlanResponseMsg>(
        [new() { Start = At(6.2, 7, "map"), Goal = At(30, 13, "map"), Tolerance = 0.5f }],
        bench.Planning.GetPlan,
        reply => CheckPath(reply.Plan));

    [Fact]
    public void CostMatrix() => Run<CostMatrixRequestMsg, CostMatrixResponseMsg>(
        [new() { StartIds = ["dock", "a_pick"], GoalIds = ["shipping", "b_pick", "dock"] }],
        bench.Planning.CostMatrix,
        reply =>
        {
            Assert.DoesNotContain(double.NaN, reply.Scores);
            return 0;
        });

    [Fact]
    public void UpdateArcs() => Run<UpdateArcsRequestMsg, UpdateArcsResponseMsg>(
        [
            new() { Close = ["crossing", "a_south->a_pick"], Reopen = ["ramp_up"], Reset = ["ramp_down"] },
            new() { Reprice = [new() { Arc = "ramp_up", Lower = [2, 3, 4, 5], Upper = [1, 3, 9] }], ResetAll = true },
        ],
        bench.Editing.UpdateArcs,
        reply =>
        {
            Assert.Equal(reply.Success, reply.Message.Length == 0);
            bench.Planning.Plan(new() { StartId = "dock", GoalId = "shipping", PathResolution = 0 }, _ => { });
            return 0;
        });

    private static int CheckPath(PathMsg path)
    {
        Assert.DoesNotContain(path.Poses, stamped =>
            !double.IsFinite(stamped.Pose.Position.X + stamped.Pose.Position.Y + stamped.Pose.Orientation.Z));
        return path.Poses.Length;
    }

    /// <summary>
    /// Most changes of length only upset decoding, so each sample also comes with words overwritten in place.
    /// </summary>
    private static byte[] Overwrite(byte[] sample, Random random)
    {
        var bytes = sample.ToArray();
        var at = 4 + (8 * random.Next((bytes.Length - 4) / 8));
        var change = random.Next(4) switch
        {
            0 => [(byte)random.Next(256)],
            1 => BitConverter.GetBytes(random.Next(2) == 0 ? random.Next(8) : int.MaxValue >> random.Next(16)),
            2 => BitConverter.GetBytes(random.NextDouble() * 36),
            _ => BitConverter.GetBytes(OddNumbers[random.Next(OddNumbers.Length)]),
        };
        change.CopyTo(bytes, at + (change.Length * random.Next(8 / change.Length)));
        return random.Next(2) == 0 ? bytes : Overwrite(bytes, random);
    }

    private void Run<TRequest, TResponse>(
        TRequest[] samples, Action<TRequest, Action<TResponse>> handler, Func<TResponse, int> checkAndCountPoses)
        where TRequest : IRosMessage<TRequest>
        where TResponse : IRosMessage<TResponse>
    {
        var (random, payloads) = (new Random(1), samples.Select(Cdr.Serialize).ToList());
        var (answered, most) = (0, 0L);
        bench.OnPlanned = _ => { };
        void Feed(byte[] payload)
        {
            var before = GC.GetTotalAllocatedBytes();
            var poses = 0;
            try
            {
                var request = Cdr.Deserialize<TRequest>(payload);
                var reply = Call<TResponse>(send => handler(request, send)).GetAwaiter().GetResult();
                Assert.NotEmpty(Cdr.Serialize(reply));
                poses = checkAndCountPoses(reply);
                answered++;
            }
            catch (InvalidDataException)
            {
                // The node drops such a request.
            }

            var allocated = GC.GetTotalAllocatedBytes() - before;
            most = Math.Max(most, allocated);
            Assert.Empty(bench.Failures);
            Assert.InRange(allocated, long.MinValue, MostBytes + (poses * MostBytesForEachPose));
        }

        Mutator.Run(1, payloads, payload =>
        {
            Feed(payload);
            Feed(Overwrite(payloads[random.Next(payloads.Count)], random));
        });

        output.WriteLine($"{2 * Mutator.Count} mutations, {answered} answered, at most {most} bytes allocated by one");
        Assert.InRange(answered, Mutator.Count / 20, 2 * Mutator.Count);
    }
}
