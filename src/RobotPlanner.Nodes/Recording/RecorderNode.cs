using RobotPlanner.Calibration.Matching;
using RobotPlanner.Core.Planning;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Core.Telemetry;
using RobotPlanner.Formats;
using RobotPlanner.Formats.Logs;
using RobotPlanner.Nodes.Common;
using RobotPlanner.Nodes.Files;
using RobotPlanner.Ros;
using RobotPlanner.Ros.Messages;

namespace RobotPlanner.Nodes.Recording;

/// <summary>
/// The recorder as a ROS node: TF and a battery's topic in, a traversal log and <c>/diagnostics</c> out.
/// </summary>
internal sealed class RecorderNode : IDisposable
{
    // Rows wait in memory while the disk is full. This many are weeks of driving.
    private const int MaxUnsaved = 100_000;

    private static readonly TimeSpan PosePeriod = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan PoseAge = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan BatteryAge = TimeSpan.FromSeconds(60);

    private readonly Lock gate = new();
    private readonly RosNode node;
    private readonly RecorderParameters given;
    private readonly FileWatch watch;
    private readonly TransformListener transforms;
    private readonly Publisher<DiagnosticArrayMsg> diagnostics;
    private readonly List<string> unsaved = [];
    private Recorder recorder;
    private string? roadmapFault;
    private string? logFault;
    private string? poseFault = "no pose has come yet";
    private TimeSpan? batteryHeard;
    private string loggedFault = "";
    private long saved;

    /// <exception cref="RosException">A parameter, the roadmap or the log is not valid.</exception>
    public RecorderNode(RosContext context)
    {
        node = context.CreateNode("traversal_recorder");
        given = RecorderParameters.Declare(node.Parameters);
        node.Parameters.WarnOfUndeclared();
        watch = new FileWatch(given.Roadmap, TimeProvider.System);
        recorder = Load() ?? throw Refusal(roadmapFault!);
        Save();
        if (logFault is not null)
        {
            throw Refusal(logFault);
        }

        transforms = new TransformListener(node);
        diagnostics = node.CreatePublisher<DiagnosticArrayMsg>("/diagnostics");
        node.CreateSubscription<BatteryStateMsg>(given.BatteryTopic, Hear, Qos.SensorData with { Depth = 100 });
        node.CreateTimer(PosePeriod, Locate);
        node.CreateWallTimer(TimeSpan.FromSeconds(1), Tend);
        node.Logger.Info($"Recording the arcs of {given.Roadmap} in {given.Log}");
    }

    /// <summary>Leaves the graph, and logs the last arcs.</summary>
    public void Dispose()
    {
        node.Dispose();
        lock (gate)
        {
            recorder.Finish();
            Save();
            watch.Dispose();
        }

        if (logFault is not null)
        {
            node.Logger.Error($"{Phrases.Count(unsaved.Count, "row")} lost: {logFault}");
        }
    }

    private static KeyValueMsg Value(string key, object? value) =>
        new() { Key = key, Value = FormattableString.Invariant($"{value}") };

    private RosException Refusal(string message)
    {
        watch.Dispose();
        node.Dispose();
        return new RosException(message);
    }

    /// <summary>A recorder for the roadmap's file as it is now; null, with the fault noted, if it is bad.</summary>
    private Recorder? Load()
    {
        var faults = new FaultList(given.Roadmap);
        var roadmap = RoadmapReader.Load(given.Roadmap, faults, allowUnpriced: true)?.Roadmap;
        var network =
            roadmap is null || faults.HasErrors ? null : new LaneNetwork(roadmap, given.Floor, given.Tolerance);
        if (network is { IsEmpty: true })
        {
            var where = given.Floor is null ? "" : $" on the floor {Wording.Quote(given.Floor)}";
            faults.Error(default, $"expected arcs whose waypoints have positions, found none{where}");
        }

        roadmapFault = faults.HasErrors ? string.Join('\n', faults.ToResult(network).Errors) : null;
        return faults.HasErrors
            ? null
            : new Recorder(network!, new EnergyUnits(roadmap!.Settings.Unit, given.Capacity), given.AllowedDrift);
    }

    // Poses and battery samples are both timed by the node's clock, since many drivers do not stamp the latter.
    private void Hear(BatteryStateMsg state)
    {
        lock (gate)
        {
            batteryHeard = node.Clock.Now;
            recorder.Add(new BatterySample(batteryHeard.Value.TotalSeconds)
            {
                Voltage = state.Voltage,
                Current = state.Current,
                Charge = state.Charge,
                Capacity = state.Capacity > 0 ? state.Capacity : state.DesignCapacity,
                Percent = state.Percentage,
                IsCharging = state.PowerSupplyStatus == BatteryStateMsg.POWER_SUPPLY_STATUS_CHARGING,
            });
        }
    }

    private void Locate()
    {
        lock (gate)
        {
            try
            {
                var now = node.Clock.Now;
                var pose = transforms.Lookup(recorder.Frame, given.BaseFrame, PoseAge, now).ToPose();
                if (pose.Position.ToPosition() is { IsInRange: true } position)
                {
                    recorder.Add(new Fix(now.TotalSeconds, position, Poses.Heading(pose.Orientation)));
                }

                poseFault = null;
            }
            catch (TransformException failure)
            {
                poseFault = failure.Message;
            }
        }
    }

    /// <summary>Follows the roadmap's file, saves new rows, and reports.</summary>
    private void Tend()
    {
        lock (gate)
        {
            if (watch.IsDue)
            {
                watch.MarkRead();
                if (Load() is { } next)
                {
                    recorder.Finish();
                    unsaved.AddRange(recorder.TakeRows());
                    recorder = next;
                    node.Logger.Info($"Reloaded {given.Roadmap}");
                }
            }

            Save();
            diagnostics.Publish(new() { Header = new() { Stamp = node.Clock.Stamp() }, Status = [Diagnose()] });
        }
    }

    private void Save()
    {
        unsaved.AddRange(recorder.TakeRows());
        unsaved.RemoveRange(0, Math.Max(0, unsaved.Count - MaxUnsaved));
        try
        {
            var isStarting = diagnostics is null;
            if ((unsaved.Count > 0 || isStarting) && LogAppender.Append(given.Log, unsaved) is { } torn)
            {
                node.Logger.Warn($"Removed the unfinished last row of {given.Log}: {Wording.Quote(torn)}");
            }

            saved += unsaved.Count;
            unsaved.Clear();
            logFault = null;
        }
        catch (IOException failure)
        {
            logFault = failure.Message;
        }
    }

    private DiagnosticStatusMsg Diagnose()
    {
        var report = recorder.Report;
        var batteryFault = !(node.Clock.Now - batteryHeard <= BatteryAge)
            ? $"nothing is heard on '{given.BatteryTopic}'"
            : recorder.Gauge is null ? recorder.GaugeFault : null;
        var coarse =
            report.Shared > 0 ? "the battery gauge is too coarse for one arc, so arcs share their energy" : null;
        var faults = new[] { logFault, roadmapFault, recorder.Drift.Warning, poseFault, batteryFault, coarse };
        var message = string.Join('\n', faults.OfType<string>());

        // The figures in a message change from one second to the next, and that is no news.
        var gist = string.Concat(message.Where(char.IsLetter));
        if (gist != loggedFault && message.Length > 0)
        {
            node.Logger.Warn(message);
        }

        loggedFault = gist;
        return new()
        {
            Name = $"{node.FullName.TrimStart('/')}: energy",
            HardwareId = node.FullName,
            Level = logFault is not null ? DiagnosticStatusMsg.ERROR
                : message.Length > 0 ? DiagnosticStatusMsg.WARN
                : DiagnosticStatusMsg.OK,
            Message = message.Length > 0 ? message : FormattableString.Invariant($"{saved} recorded"),
            Values =
            [
                Value("log", given.Log),
                Value("traversals", saved),
                Value("gauge", recorder.Gauge?.Name),
                Value("drift", recorder.Drift.Drift is { } drift ? Math.Round(drift, 3) : null),
                Value("above_worst_case", recorder.Drift.Overruns),
                Value("driven_metres", Math.Round(report.DrivenMetres, 1)),
                Value("matched_metres", Math.Round(report.MatchedMetres, 1)),
            ],
        };
    }
}
