using System.Collections.Immutable;
using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Core.Planning;

/// <summary>A route to drive, with bounds on its cost. Immutable.</summary>
/// <remarks>Its energies and times are those of the request's profile.</remarks>
public sealed class Route
{
    internal Route(Roadmap roadmap) => Roadmap = roadmap;

    /// <summary>The roadmap that it was planned on, to which its indices refer.</summary>
    public Roadmap Roadmap { get; }

    /// <summary>The indices of the waypoints passed, in driving order. Empty where it stays within one arc.</summary>
    public ImmutableArray<int> Waypoints { get; internal init; } = [];

    /// <summary>The ids of <see cref="Waypoints"/>.</summary>
    public IEnumerable<string> WaypointIds => Waypoints.Select(IdOf);

    /// <summary>The arcs driven, in order. Only the first and the last can be driven in part.</summary>
    public ImmutableArray<RouteStep> Steps { get; internal init; } = [];

    /// <summary>Whether the first arc is joined part of the way along, ahead of the first waypoint.</summary>
    public bool StartsOnArc => Steps is [{ Enter: > 0 }, ..];

    /// <summary>Whether the last arc is left part of the way along, after the last waypoint.</summary>
    public bool EndsOnArc => Steps is [.., { Leave: < 1 }];

    /// <summary>The way from a start pose onto the roadmap; null for a start given by id.</summary>
    public Connector? Entry { get; internal init; }

    /// <summary>The way from the roadmap to a goal pose; null for a goal given by id.</summary>
    public Connector? Exit { get; internal init; }

    /// <summary>The total of <see cref="Entry"/>, <see cref="Steps"/> and <see cref="Exit"/>.</summary>
    public FuzzyEnergy Energy { get; internal init; }

    /// <summary>The score of <see cref="Energy"/>.</summary>
    public double Score => Energy.Score(Roadmap.Heights);

    /// <summary>The metres driven, leaving out arcs whose length is unknown.</summary>
    public double Length => (Entry?.Length ?? 0) + (Exit?.Length ?? 0)
        + Steps.Sum(step => (Roadmap.ArcLength(step.Arc) ?? 0) * (step.Leave - step.Enter));

    /// <summary>Where to charge, as ascending positions in <see cref="Waypoints"/>.</summary>
    public ImmutableArray<int> ChargingStops { get; internal init; } = [];

    /// <summary>The ids of the waypoints to charge at, in driving order.</summary>
    public IEnumerable<string> ChargingStopIds => ChargingStops.Select(stop => IdOf(Waypoints[stop]));

    /// <summary>The energies between charges: one more than there are stops.</summary>
    public ImmutableArray<FuzzyEnergy> LegEnergies { get; internal init; } = [];

    /// <summary>
    /// The energy that the whole route, driven without a stop, exceeds with the request's risk. With no risk it is the
    /// worst case. Either way, energy that an arc recovers is not counted.
    /// </summary>
    public double Bound => Bounds?.Whole ?? Energy.WorstCase;

    /// <summary>The same bound for each leg. These are what must fit the budget and the capacity.</summary>
    public ImmutableArray<double> LegBounds => Bounds?.Legs ?? [.. LegEnergies.Select(leg => leg.WorstCase)];

    /// <summary>
    /// What going on from the goal to a charger adds to the last leg's bound; null unless the request kept a reserve.
    /// </summary>
    public double? Reserve { get; internal init; }

    /// <summary>The id of the charger that the <see cref="Reserve"/> reaches; null with it.</summary>
    public string? ReserveChargerId { get; internal init; }

    /// <summary>The seconds of driving, without those of charging; null where an arc has no time.</summary>
    public FuzzyEnergy? Time
    {
        get
        {
            var hasTimes = !Steps.IsEmpty || Roadmap.Settings.TimeModel is not null
                || (!Roadmap.Arcs.IsEmpty && Roadmap.ArcTime(0) is not null);
            FuzzyEnergy? time = hasTimes ? ConnectorTime : null;
            for (var i = 0; i < Steps.Length && time is not null; i++)
            {
                time += Roadmap.ArcTime(Steps[i].Arc)?.Scale(Steps[i].Leave - Steps[i].Enter);
            }

            return time?.Scale(TimeFactor);
        }
    }

    /// <summary>Whether the search for the best safe route passed its limit on work. This one is still safe.</summary>
    public bool MayNotBeBest { get; internal set; }

    /// <summary>
    /// The safe routes with the fewest stops that no other beats in the scores of both time and energy, the fastest
    /// first. Empty unless the request asked for them.
    /// </summary>
    public ImmutableArray<Route> Alternatives { get; internal set; } = [];

    /// <summary>
    /// Whether <see cref="Alternatives"/> were asked for, and no limit on size or work cut them short.
    /// </summary>
    public bool AlternativesAreComplete { get; internal set; }

    /// <summary>The ids of the via points, in the order visited.</summary>
    public ImmutableArray<string> ViaOrder { get; internal init; } = [];

    /// <summary>Whether a heuristic chose <see cref="ViaOrder"/>, so that a better order may exist.</summary>
    public bool ViaOrderIsHeuristic { get; internal init; }

    /// <summary>
    /// Poses along the route, each facing the next, or away from it where it is driven backwards, and the last with the
    /// goal's heading. Empty where the request had no <see cref="PlanRequest.PathResolution"/>, or a waypoint on the
    /// route has no position.
    /// </summary>
    public ImmutableArray<PathPose> Path { get; internal set; } = [];

    /// <summary>For each of <see cref="Waypoints"/>, its position in <see cref="Path"/>; empty with the path.</summary>
    public ImmutableArray<int> WaypointPoses { get; internal set; } = [];

    /// <summary>
    /// Whether the start is in a closed or avoided lane, so that the route first leads out along it. The first of
    /// <see cref="Steps"/> may then be part of a closed arc.
    /// </summary>
    public bool LeavesClosedLane => ClosedLane is not null;

    /// <summary>What a person should know of this route, in short sentences; usually nothing.</summary>
    public ImmutableArray<string> Notices
    {
        get
        {
            ReadOnlySpan<string?> notices =
            [
                ClosedLane is null ? null : $"the start is in the closed or avoided lane {Wording.Quote(ClosedLane)}, "
                    + $"so the route leads out along it to {Wording.Quote(IdOf(Waypoints[0]))}",
                MayNotBeBest ? "the route is safe, but a better one may exist: the search passed its work limit" : null,
                Alternatives.IsEmpty || AlternativesAreComplete ? null
                    : "there may be more alternatives than are listed",
                RiskCaveat,
            ];
            ImmutableArray<string> given = [];
            foreach (var notice in notices)
            {
                given = notice is null ? given : given.Add(notice);
            }

            return given;
        }
    }

    /// <summary>The part of <see cref="Path"/> that is on the roadmap, without the ways on and off.</summary>
    internal Range LanePoses { get; set; } = Range.All;

    /// <summary>The bounds where they are not the worst cases; else null.</summary>
    internal (double Whole, ImmutableArray<double> Legs)? Bounds { get; init; }

    /// <summary>The seconds of the ways on and off, before the profile's factor.</summary>
    internal FuzzyEnergy ConnectorTime { get; init; }

    /// <summary>The name of the closed or avoided lane that it leads out of; null for none.</summary>
    internal string? ClosedLane { get; init; }

    /// <summary>Why the data cannot support the request's risk; null where they can.</summary>
    internal string? RiskCaveat { get; init; }

    internal double TimeFactor { get; init; } = 1;

    private string IdOf(int waypoint) => Roadmap.Waypoints[waypoint].Id;
}
