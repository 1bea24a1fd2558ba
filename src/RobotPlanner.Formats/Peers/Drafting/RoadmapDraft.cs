using System.Collections.Immutable;
using System.Text.Json;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Formats.Yaml;
using static System.FormattableString;

namespace RobotPlanner.Formats.Peers;

/// <summary>Collects what a reader finds, and makes of it a roadmap that our own format can hold.</summary>
internal sealed class RoadmapDraft(FaultList faults)
{
    /// <summary>The key of a roadmap's metadata that names the format it came from.</summary>
    public const string OriginKey = "imported_from";

    private const int MaxErrors = 20;
    private const int MaxProfiles = 64;
    private const int MaxArcsAndPoints = 5_000_000;

    private readonly Dictionary<string, int> indexById = [];
    private readonly List<Waypoint> waypoints = [];
    private readonly List<Arc> arcs = [];
    private readonly ArcIds<TextPosition> arcIds = new();
    private readonly HashSet<string> profiles = [];
    private readonly Remarks remarks = new();
    private int errors;
    private int arcsAndPoints;

    /// <summary>
    /// The frame, the unit and the heights. The models, the profiles and the metadata are added last.
    /// </summary>
    public RoadmapSettings Settings { get; set; } = new();

    /// <summary>What goes to the metadata of the whole roadmap.</summary>
    public Extras Extras { get; set; } = new();

    /// <summary>The part of the file that was taken, such as <c>graph 0</c>; null for all of it.</summary>
    public string? Selection { get; set; }

    /// <summary>
    /// Whether metadata that all waypoints or all arcs share, but for an action, is stated only once.
    /// </summary>
    public bool FactorsOutCommonMetadata { get; set; }

    /// <summary>Whether the caller goes by each arc's original id, so that a repeated one loses nothing.</summary>
    public bool ExpectsRepeatedArcIds { get; set; }

    public bool HasErrors => faults.HasErrors;

    /// <summary>Rounds a computed length or angle to six decimals.</summary>
    public static double Round(double value) => Math.Round(value, 6) + 0.0;

    /// <summary>The format that a roadmap was imported from; null for none.</summary>
    public static string? OriginOf(Roadmap roadmap) =>
        roadmap.Settings.Metadata is { ValueKind: JsonValueKind.Object } metadata
        && metadata.TryGetProperty(OriginKey, out var origin) && origin.ValueKind == JsonValueKind.String
            ? origin.GetString()
            : null;

    public Waypoint this[int index] => waypoints[index];

    /// <summary>Reads each item, and goes on after a bad one so that one run reports several.</summary>
    public void ForEach<T>(IEnumerable<T> items, Action<T> read)
    {
        foreach (var item in items)
        {
            try
            {
                read(item);
            }
            catch (ImportException failure) when (++errors < MaxErrors)
            {
                faults.Error(failure.At, failure.Message);
            }
        }
    }

    public void Warn(TextPosition at, string message) => faults.Warn(at, message);

    /// <summary>Warns of one item, in one line with all others of the same cause.</summary>
    public void Remark(YamlNode at, string cause, string name) => Remark(at.Position, cause, name);

    /// <inheritdoc cref="Remark(YamlNode, string, string)"/>
    public void Remark(TextPosition at, string cause, string name) => remarks.Add(cause, name, at);

    /// <summary>Warns of constraints that a roadmap cannot express, in one line for each key.</summary>
    /// <param name="entries">The keys and their values. Those with nothing in them constrain nothing.</param>
    /// <param name="kind">What they stand on, such as <c>edges</c>.</param>
    /// <param name="name">The one that they stand on here.</param>
    public void NotApplied(IEnumerable<YamlEntry> entries, string kind, string name)
    {
        foreach (var (key, value) in entries.Where(entry => !entry.Value.HoldsNothing()))
        {
            Remark(value, $"{Fault.Quote(key.Text!)} is not applied, and only kept as metadata, on {kind}", name);
        }
    }

    /// <summary>A speed limit in metres a second; null where there is none, which some formats write as 0.</summary>
    public double? SpeedLimit(YamlNode? value, string name, double metresPerUnit = 1)
    {
        var speed = value?.Number() * metresPerUnit;
        if (speed is > 0 and < Arc.MinSpeedLimit)
        {
            Remark(value!, "speed limits that are raised to the least of 1 mm/s, on edges", name);
        }

        return speed > 0 ? Math.Max(Round(speed.Value), Arc.MinSpeedLimit) : null;
    }

    /// <summary>Declares a profile, and returns the group whose arcs it keeps off.</summary>
    public string AddProfile(string name)
    {
        profiles.Add(name);
        return profiles.Count <= MaxProfiles && BarredTo(name).Length <= Roadmap.MaxIdLength
            ? BarredTo(name)
            : throw new ImportException(default, Invariant(
                $"the profile {Fault.Quote(name)} has too long a name, or passes the limit of {MaxProfiles} profiles"));
    }

    public int? Find(string id) => indexById.TryGetValue(id, out var index) ? index : null;

    /// <summary>Adds a waypoint whose id is new, and returns its index.</summary>
    public int AddWaypoint(TextPosition at, Waypoint waypoint, JsonElement? metadata)
    {
        if (waypoint.Position is { IsInRange: false } || waypoint.Id.Length > Roadmap.MaxIdLength)
        {
            throw new ImportException(at, waypoint.Id.Length > Roadmap.MaxIdLength
                ? Invariant($"the id {Fault.Quote(waypoint.Id)} would be longer than {Roadmap.MaxIdLength} characters")
                : Invariant(
                    $"{Fault.Quote(waypoint.Id)} would lie more than {Position.MaxCoordinate:0e0} m from the origin"));
        }

        indexById.Add(waypoint.Id, waypoints.Count);
        waypoints.Add(waypoint with { Metadata = metadata });
        return waypoints.Count - 1;
    }

    /// <summary>Adds an arc, which the starter model will price unless it has an energy of its own.</summary>
    public void AddArc(YamlNode at, Arc arc, Extras extras, bool hasEnergy = false)
    {
        if ((arcsAndPoints += 1 + arc.Shape.Length) > MaxArcsAndPoints)
        {
            throw new ImportException(
                at.Position, Invariant($"the arcs and their points pass the limit of {MaxArcsAndPoints:N0}"));
        }

        if (arc.From == arc.To)
        {
            Remark(at, "self-loops, which are kept but never driven, at", this[arc.From].Id);
        }

        if (arc.Id is { } id && arcIds.Claim(id, arc.From, arc.To, twoWay: false, at.Position) is not null)
        {
            if (!ExpectsRepeatedArcIds)
            {
                Remark(
                    at, "repeated edge ids, which only their first edge keeps (the others have it as original_id)", id);
            }

            extras.Set("original_id", id);
            arc = arc with { Id = null };
        }

        arcs.Add(arc with { IsModelled = !hasEnergy, Metadata = extras.ToMetadata() });
    }

    /// <summary>The waypoints at an edge's ends; null, after a warning, if one of them is unknown.</summary>
    public (int From, int To)? FindEnds(YamlNode edge, string from, string to)
    {
        if (Find(from) is { } start && Find(to) is { } end)
        {
            return (start, end);
        }

        DropArc(edge, from, to);
        return null;
    }

    public void DropArc(YamlNode at, string from, string to) =>
        Remark(at, "dropped edges whose start or end is no node of the file", $"{from}->{to}");

    /// <summary>The roadmap; null after an error.</summary>
    public Roadmap? Finish()
    {
        if (HasErrors)
        {
            return null;
        }

        remarks.ReportTo(faults);
        if (waypoints.Count == 0)
        {
            throw new ImportException(default, "found no nodes to import");
        }

        if (arcs.Count == 0)
        {
            Warn(default, "found no edges to import, so there will be no routes");
        }

        var groups = arcs.SelectMany(arc => arc.Groups).ToHashSet();
        var settings = Settings with
        {
            Metadata = FactorsOutCommonMetadata ? FactorOut(Extras.ToMetadata()) : Extras.ToMetadata(),
            Profiles = profiles.ToImmutableDictionary(
                name => name, name => new Profile { Avoid = groups.Contains(BarredTo(name)) ? [BarredTo(name)] : [] }),
        };
        return StarterModel.Price(waypoints, arcs, settings);
    }

    private static string BarredTo(string profile) => $"no_{profile}";

    private JsonElement? FactorOut(JsonElement? metadata)
    {
        var ofWaypoints = new CommonMetadata(waypoints.ConvertAll(waypoint => waypoint.Metadata), except: "action");
        var ofArcs = new CommonMetadata(arcs.ConvertAll(arc => arc.Metadata), except: "action");
        for (var i = 0; i < waypoints.Count; i++)
        {
            waypoints[i] = waypoints[i] with { Metadata = ofWaypoints.RemoveFrom(waypoints[i].Metadata) };
        }

        for (var i = 0; i < arcs.Count; i++)
        {
            arcs[i] = arcs[i] with { Metadata = ofArcs.RemoveFrom(arcs[i].Metadata) };
        }

        return ofArcs.AddTo(ofWaypoints.AddTo(metadata, "every_waypoint"), "every_arc");
    }
}
