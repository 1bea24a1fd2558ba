using RobotPlanner.Calibration.Matching;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Core.Telemetry;

namespace RobotPlanner.Calibration.Tests.Matching;

/// <summary>One tick of a drive, as it really was.</summary>
internal readonly record struct Tick(double Time, Position Position, double Yaw, double Watts, double UsedWh);

/// <summary>A scripted robot, which knows what each arc really took.</summary>
internal sealed class SyntheticDrive(Roadmap roadmap, string start)
{
    public const double TickSeconds = 0.1;
    public const double DrivingWatts = 72;
    public const double IdleWatts = 20;

    private readonly List<Tick> ticks = [];
    private Position position = Locate(roadmap, start);
    private string waypoint = start;
    private double yaw;
    private double used;

    public double Speed { get; set; } = 0.5;

    public IReadOnlyList<Tick> Ticks => ticks;

    public List<MeasuredTraversal> Truth { get; } = [];

    public double Now => ticks.Count * TickSeconds;

    /// <summary>A battery that reports volts and amperes, negative while it discharges.</summary>
    public static BatterySample Ammeter(Tick tick) => new(tick.Time) { Voltage = 24, Current = -tick.Watts / 24 };

    /// <summary>Drives through waypoints without a stop.</summary>
    public SyntheticDrive To(params string[] waypoints)
    {
        Array.ForEach(waypoints, next => Along($"{waypoint}->{next}"));
        return this;
    }

    /// <summary>Drives an arc, and does something else half way.</summary>
    public SyntheticDrive Along(string name, Action<SyntheticDrive>? halfWay = null)
    {
        var arc = roadmap.FindArcs(name).First(index => roadmap.Waypoints[roadmap.Arcs[index].From].Id == waypoint);
        var geometry = roadmap.Geometry(arc)!;
        var before = (Time: Now, Used: used);
        geometry.Part(0, 0.5).ForEach(point => Move(point, roadmap.Arcs[arc].IsReverse));
        halfWay?.Invoke(this);
        geometry.Part(0.5, 1).ForEach(point => Move(point, roadmap.Arcs[arc].IsReverse));
        Truth.Add(new(arc, used - before.Used) { Seconds = Now - before.Time });
        waypoint = roadmap.Waypoints[roadmap.Arcs[arc].To].Id;
        return this;
    }

    /// <summary>Drives straight to a point, whatever the lanes.</summary>
    public SyntheticDrive Wander(double x, double y) => Move(position with { X = x, Y = y }, isReverse: false);

    /// <summary>Drives straight to a waypoint, whatever the lanes.</summary>
    public SyntheticDrive Wander(string to) => Move(Locate(roadmap, waypoint = to), isReverse: false);

    /// <summary>Is found at another waypoint, as after a new localization.</summary>
    public SyntheticDrive Appear(string at)
    {
        position = Locate(roadmap, waypoint = at);
        return this;
    }

    public SyntheticDrive Stand(double seconds, double watts = IdleWatts, double turn = 0)
    {
        for (var tick = 0; tick < seconds / TickSeconds; tick++)
        {
            yaw += turn * TickSeconds / seconds;
            Record(watts);
        }

        return this;
    }

    /// <summary>Matches what imperfect sensors make of the drive. A sensor that gives null is silent.</summary>
    public (List<MeasuredTraversal> Found, MatchReport Report) Match(
        Func<Tick, Fix?>? locate = null,
        Func<Tick, BatterySample?>? battery = null,
        EnergyUnits? units = null,
        string? floor = null)
    {
        var samples = ticks.Select(battery ?? (tick => Ammeter(tick))).ToArray();
        var survey = new BatterySurvey();
        Array.ForEach([.. samples.OfType<BatterySample>()], sample => survey.Add(sample));

        var found = new List<MeasuredTraversal>();
        var gauge = Gauge.Choose(survey, units ?? new EnergyUnits("Wh"))!;
        var matcher = new TraversalMatcher(new LaneNetwork(roadmap, floor), gauge, found.Add);
        foreach (var (tick, sample) in ticks.Zip(samples))
        {
            if ((locate is null ? new Fix(tick.Time, tick.Position, tick.Yaw) : locate(tick)) is { } fix)
            {
                matcher.Add(fix);
            }

            if (sample is not null)
            {
                matcher.Add(sample.Value);
            }
        }

        matcher.Finish();
        return (found, matcher.Report);
    }

    private static Position Locate(Roadmap roadmap, string id) =>
        roadmap.Waypoints.Single(waypoint => waypoint.Id == id).Position!.Value;

    private SyntheticDrive Move(Position to, bool isReverse)
    {
        var from = position;
        var count = (int)Math.Ceiling((from.DistanceTo(to) / Speed / TickSeconds) - 1e-9);
        yaw = from.PlanDistanceTo(to) > 0 ? Math.Atan2(to.Y - from.Y, to.X - from.X) + (isReverse ? Math.PI : 0) : yaw;
        for (var tick = 1; tick <= count; tick++)
        {
            Record(DrivingWatts);
            position = from.Towards(to, (double)tick / count);
        }

        return this;
    }

    private void Record(double watts)
    {
        ticks.Add(new Tick(Now, position, yaw, watts, used));
        used += watts * TickSeconds / 3600;
    }
}
