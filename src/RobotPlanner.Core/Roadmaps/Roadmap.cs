using System.Collections.Immutable;
using RobotPlanner.Core.Fuzzy;

namespace RobotPlanner.Core.Roadmaps;

/// <summary>Waypoints and the priced, directed arcs between them, each known by its index. Immutable.</summary>
public sealed class Roadmap
{
    /// <summary>The most characters in a waypoint's id.</summary>
    public const int MaxIdLength = 1024;

    private const string Arrow = "->";

    private readonly Dictionary<string, int> indexById;
    private readonly Adjacency outgoing;
    private readonly Adjacency incoming;
    private readonly Lazy<ILookup<string, int>> arcsByName;
    private readonly Lazy<ILookup<string, int>> stations;

    /// <summary>Makes a roadmap. Parallel arcs and self-loops are allowed.</summary>
    /// <exception cref="ArgumentException">
    /// An id is empty or repeated, a number is out of range, an arc names no waypoint, or a cycle gains energy.
    /// </exception>
    public Roadmap(ImmutableArray<Waypoint> waypoints, ImmutableArray<Arc> arcs, RoadmapSettings? settings = null)
        : this(waypoints, IndexWaypoints(waypoints), arcs, settings ?? new RoadmapSettings())
    {
    }

    private Roadmap(
        ImmutableArray<Waypoint> waypoints,
        Dictionary<string, int> indexById,
        ImmutableArray<Arc> arcs,
        RoadmapSettings settings)
    {
        Waypoints = waypoints;
        Arcs = arcs;
        Settings = settings;
        this.indexById = indexById;
        RecoversEnergy = CheckArcs(arcs);
        Chargers = [.. Enumerable.Range(0, waypoints.Length).Where(i => waypoints[i].IsCharger)];
        outgoing = new Adjacency(waypoints.Length, arcs.AsSpan(), incoming: false);
        incoming = new Adjacency(waypoints.Length, arcs.AsSpan(), incoming: true);
        arcsByName = new(IndexArcs);
        stations = new(() => waypoints.Index()
            .SelectMany(at => at.Item.Stations, (at, name) => (name, at.Index))
            .ToLookup(station => station.name, station => station.Index));
        if (RecoversEnergy)
        {
            GainingCycle.Refuse(this);
        }
    }

    /// <summary>The waypoints, in the order given.</summary>
    public ImmutableArray<Waypoint> Waypoints { get; }

    /// <summary>The arcs, in the order given, closed ones and self-loops included.</summary>
    public ImmutableArray<Arc> Arcs { get; }

    /// <summary>The frame, the unit and all else that holds for the whole roadmap.</summary>
    public RoadmapSettings Settings { get; }

    /// <summary>The heights of all its energies.</summary>
    public MembershipHeights Heights => Settings.Heights;

    /// <summary>The indices of the waypoints that have a charger, ascending.</summary>
    public ImmutableArray<int> Chargers { get; }

    /// <summary>Whether any arc's energy can be negative.</summary>
    internal bool RecoversEnergy { get; }

    /// <summary>The ids of its arcs and the names of its groups.</summary>
    internal IEnumerable<string> ArcNames => arcsByName.Value.Select(named => named.Key);

    /// <summary>By a station's name, the indices of the waypoints from which it is served, ascending.</summary>
    internal ILookup<string, int> Stations => stations.Value;

    /// <summary>Finds a waypoint's index by its exact id.</summary>
    public bool TryFindWaypoint(string id, out int index) => indexById.TryGetValue(id, out index);

    /// <summary>The indices of the arcs that leave a waypoint, ascending, drivable or not.</summary>
    public ReadOnlySpan<int> ArcsFrom(int waypoint) => outgoing[waypoint];

    /// <summary>The indices of the arcs that reach a waypoint, ascending, drivable or not.</summary>
    public ReadOnlySpan<int> ArcsInto(int waypoint) => incoming[waypoint];

    /// <summary>
    /// The indices of the arcs that answer to a name; empty for none. An id names both directions of a two-way lane,
    /// a group all its arcs, and <c>from-&gt;to</c> all parallel arcs in that direction. Ids and groups come first.
    /// </summary>
    public ImmutableArray<int> FindArcs(string name)
    {
        if (arcsByName.Value.Contains(name))
        {
            return [.. arcsByName.Value[name]];
        }

        // A waypoint id may itself hold an arrow, so every split is tried.
        var found = ImmutableArray.CreateBuilder<int>();
        var ids = indexById.GetAlternateLookup<ReadOnlySpan<char>>();
        for (var at = name.IndexOf(Arrow, StringComparison.Ordinal);
            at is >= 0 and <= MaxIdLength;
            at = name.IndexOf(Arrow, at + 1, StringComparison.Ordinal))
        {
            if (ids.TryGetValue(name.AsSpan(0, at), out var from)
                && ids.TryGetValue(name.AsSpan(at + Arrow.Length), out var to))
            {
                foreach (var arc in ArcsFrom(from))
                {
                    if (Arcs[arc].To == to)
                    {
                        found.Add(arc);
                    }
                }
            }
        }

        return found.DrainToImmutable();
    }

    /// <summary>An arc's id, or else <c>from-&gt;to</c>.</summary>
    public string ArcName(int arc) => Arcs[arc].Id ?? ArcEnds(arc);

    /// <summary>An arc's stated length, or else that of its line; null where an end has no position.</summary>
    public double? ArcLength(int arc) => Arcs.ItemRef(arc).LengthBetween(Start(arc), End(arc));

    /// <summary>An arc's seconds, stated or else by the time model; null where neither gives them.</summary>
    public FuzzyEnergy? ArcTime(int arc) => Arcs.ItemRef(arc).Time
        ?? (Settings.TimeModel is { } model && ArcLength(arc) is { } metres
            ? model.TimeOf(metres, Arcs.ItemRef(arc).SpeedLimit, changesFloor: Start(arc).Floor != End(arc).Floor)
            : null);

    /// <summary>The same waypoints and settings with other arcs: how closures and new prices are applied.</summary>
    /// <exception cref="ArgumentException">As for the constructor.</exception>
    public Roadmap WithArcs(ImmutableArray<Arc> arcs) => new(Waypoints, indexById, arcs, Settings);

    /// <summary>An arc's name as <c>from-&gt;to</c>, whether or not it has an id.</summary>
    internal string ArcEnds(int arc) => Start(arc).Id + Arrow + End(arc).Id;

    /// <summary>The line that an arc follows; null where an end has no position. Each call makes it anew.</summary>
    internal ArcGeometry? Geometry(int arc) => Arcs.ItemRef(arc).GeometryBetween(Start(arc), End(arc));

    /// <summary>The rise in metres; 0 going down, or where an end has no position.</summary>
    internal static double Climb(Waypoint from, Waypoint to) =>
        from.Position is { } start && to.Position is { } end ? Math.Max(0, end.Z - start.Z) : 0;

    private static Dictionary<string, int> IndexWaypoints(ImmutableArray<Waypoint> waypoints)
    {
        var index = new Dictionary<string, int>(waypoints.Length, StringComparer.Ordinal);
        foreach (var waypoint in waypoints)
        {
            var fault = waypoint.Id is not { Length: > 0 and <= MaxIdLength } ? "has an empty or overlong id"
                : waypoint.Position is { IsInRange: false } ? "has a coordinate out of range"
                : !double.IsFinite(waypoint.Yaw ?? 0) ? "has a yaw that is not finite"
                : !index.TryAdd(waypoint.Id, index.Count) ? "is listed twice"
                : null;
            if (fault is not null)
            {
                throw new ArgumentException($"Waypoint '{waypoint.Id}' {fault}.", nameof(waypoints));
            }
        }

        return index;
    }

    private Waypoint Start(int arc) => Waypoints[Arcs.ItemRef(arc).From];

    private Waypoint End(int arc) => Waypoints[Arcs.ItemRef(arc).To];

    private ILookup<string, int> IndexArcs() => Enumerable.Range(0, Arcs.Length)
        .Where(i => Arcs.ItemRef(i).Id is not null || Arcs.ItemRef(i).HasTraits)
        .SelectMany(i => Arcs[i].Groups.Append(Arcs[i].Id).OfType<string>().Distinct(), (arc, name) => (arc, name))
        .ToLookup(named => named.name, named => named.arc);

    /// <summary>Checks the arcs and what prices them, and returns whether any may recover energy.</summary>
    private bool CheckArcs(ImmutableArray<Arc> arcs)
    {
        if (Settings.Profiles.Values.Any(profile => !IsFactor(profile.EnergyFactor) || !IsFactor(profile.TimeFactor))
            || Settings.TimeModel is { } model && !(IsTime(model.PerMetre) && IsTime(model.PerFloorChange)))
        {
            throw new ArgumentException("A profile's factor or a rate of the time model is out of range.");
        }

        var recovers = false;
        for (var i = 0; i < arcs.Length; i++)
        {
            ref readonly var arc = ref arcs.ItemRef(i);
            var fault = (uint)arc.From >= Waypoints.Length || (uint)arc.To >= Waypoints.Length ? "names no waypoint"
                : arc.Energy is not { WorstCase: <= Arc.MaxEnergy, BestCase: >= -Arc.MaxEnergy }
                    ? "has an energy out of range"
                : arc.Length is { } length && !(length >= 0 && double.IsFinite(length)) ? "has a length out of range"
                : arc.HasTraits ? FindFaultInTraits(arc)
                : null;
            if (fault is not null)
            {
                throw new ArgumentException($"Arc {i} {fault}.", nameof(arcs));
            }

            recovers |= arc.Energy.BestCase < 0;
        }

        return recovers;

        static bool IsFactor(double factor) => factor is >= Profile.MinFactor and <= Profile.MaxFactor;

        static bool IsTime(FuzzyEnergy time) => time is { BestCase: >= 0, WorstCase: <= Arc.MaxEnergy };

        static string? FindFaultInTraits(in Arc arc) =>
            arc.Shape.Any(point => !new Position(point.X, point.Y).IsInRange) ? "has a point out of range"
            : arc.SpeedLimit is not (null or (>= Arc.MinSpeedLimit and <= double.MaxValue))
                ? "has a speed limit out of range"
            : arc.Time is { } time && !IsTime(time) ? "has a time out of range"
            : arc.Groups.Any(name => name is not { Length: > 0 and <= MaxIdLength }) ? "has an empty or overlong group"
            : null;
    }
}
