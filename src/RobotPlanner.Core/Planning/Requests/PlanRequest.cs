using RobotPlanner.Core.Fuzzy;

namespace RobotPlanner.Core.Planning;

/// <summary>
/// Asks for one route. Nothing is checked until it is planned, and its lists must not change meanwhile.
/// </summary>
/// <param name="Start">Where the robot is: a waypoint's id or a <see cref="Pose"/>.</param>
/// <param name="Goal">Where it should go. The name of a station stands for the best of its waypoints.</param>
public sealed record PlanRequest(Location Start, Location Goal)
{
    /// <summary>The ids of waypoints to pass, at most <see cref="PlanLimits.MaxVias"/>; none by default.</summary>
    public IReadOnlyList<string> Via { get; init; } = [];

    /// <summary>Whether to pass <see cref="Via"/> in the best order; by default they are passed as listed.</summary>
    public bool AnyOrder { get; init; }

    /// <summary>
    /// The waypoints, arcs and groups to keep off, at most <see cref="PlanLimits.MaxAvoided"/>; none by default.
    /// </summary>
    public IReadOnlyList<string> Avoid { get; init; } = [];

    /// <summary>What to minimise among the safe routes; the score by default.</summary>
    public Objective Objective { get; init; }

    /// <summary>The energy on board, finite and 0 or more; null, the default, for no limit.</summary>
    public double? Budget { get; init; }

    /// <summary>
    /// The energy after a charge, finite and 0 or more; null, the default, for no charging stops. It has no effect
    /// without a <see cref="Budget"/>.
    /// </summary>
    public double? Capacity { get; init; }

    /// <summary>
    /// Whether enough must be left at the goal to go on safely to a charger; false by default. Without a
    /// <see cref="Budget"/>, there only has to be a way to one.
    /// </summary>
    public bool KeepReserve { get; init; }

    /// <summary>
    /// The id of the one charger to keep a reserve for, whatever <see cref="KeepReserve"/> says; null, the default, or
    /// empty for none in particular.
    /// </summary>
    public string? ReserveCharger { get; init; }

    /// <summary>
    /// The chance, above 0 and at most 0.5, with which a leg may take more than the bound that it is judged by; null,
    /// the default, to judge it by its worst case.
    /// </summary>
    public double? Risk { get; init; }

    /// <summary>The name of one of the roadmap's profiles; null, the default, or empty for none.</summary>
    public string? Profile { get; init; }

    /// <summary>
    /// The most <see cref="Route.Alternatives"/> to give, from 2 to <see cref="PlanLimits.MaxAlternatives"/>; 0, the
    /// default, for none.
    /// </summary>
    public int Alternatives { get; init; }

    /// <summary>
    /// The metres by which the route may end short of a goal pose that cannot be reached; 0 by default.
    /// </summary>
    public double Tolerance { get; init; }

    /// <summary>
    /// The most metres between the poses of <see cref="Route.Path"/>; 0 for its corners only; null, the default, for
    /// no path.
    /// </summary>
    public double? PathResolution { get; init; }

    /// <summary>
    /// The radius in metres to which the corners of <see cref="Route.Path"/> are rounded, as far as room and walls
    /// allow; 0, the default, for sharp corners.
    /// </summary>
    public double CornerRadius { get; init; }
}
