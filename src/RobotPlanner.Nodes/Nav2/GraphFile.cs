using System.Collections.Immutable;
using System.Text.Json;
using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Formats;
using RobotPlanner.Formats.Peers;
using RobotPlanner.Formats.Peers.Nav2;

namespace RobotPlanner.Nodes.Nav2;

/// <summary>Reads what the route server serves: a roadmap, or Nav2's GeoJSON at the costs that Nav2 gives it.</summary>
internal static class GraphFile
{
    /// <summary>The unit of a GeoJSON graph. It is no energy, so no battery can be held against it.</summary>
    public const string Unit = "cost";

    public static ReadResult<Roadmap> Read(string path)
    {
        var isGeoJson = Path.GetExtension(path).ToUpperInvariant() is ".GEOJSON" or ".JSON";
        var read = isGeoJson ? ReadGeoJson(path) : RoadmapFile.Load(path);
        if (read.Value is not { } roadmap || GraphIds.Assign(roadmap, isGeoJson).Excess is not { } excess)
        {
            return read;
        }

        return new(roadmap, read.Faults.Add(new(Severity.Warning, path, 0, 0, excess)));
    }

    /// <summary>An edge's <c>speed_limit</c>, a percentage of the top speed, if the graph came from Nav2.</summary>
    public static double? SpeedPercentage(Roadmap roadmap, int arc) =>
        RoadmapDraft.OriginOf(roadmap) == Nav2Reader.Origin
            ? Number(Entry(roadmap.Arcs[arc].Metadata, "speed_limit"))
            : null;

    /// <summary>Whether a node or an edge of Nav2's asks for operations, such as opening a door.</summary>
    public static bool HasOperations(JsonElement? metadata) => Property(metadata, "operations") is not null;

    private static ReadResult<Roadmap> ReadGeoJson(string path)
    {
        var imported = Importer.Load(path, new() { AsNav2Reads = true });
        if (imported.Value?.Roadmap is not { } roadmap)
        {
            return new(null, imported.Faults);
        }

        var faults = new FaultList(path);
        var arcs = roadmap.Arcs.Select((arc, index) => arc with
        {
            Energy = FuzzyEnergy.Crisp(Cost(roadmap, index, faults)),
            IsModelled = false,
        });
        var settings = roadmap.Settings with { Unit = Unit, EnergyModel = new(FuzzyEnergy.Crisp(1)) };
        var priced = faults.ToResult(new Roadmap(roadmap.Waypoints, arcs.ToImmutableArray(), settings));
        return new(priced.Value, imported.Faults.AddRange(priced.Faults));
    }

    /// <summary>An edge's fixed cost, or else that of Nav2's default scorer: length over speed limit.</summary>
    private static double Cost(Roadmap roadmap, int arc, FaultList faults)
    {
        var metadata = roadmap.Arcs[arc].Metadata;
        var cost = Property(metadata, "overridable")?.ValueKind == JsonValueKind.False
            ? Number(Property(metadata, "cost")) ?? double.NaN
            : (roadmap.ArcLength(arc) ?? 0) / (SpeedPercentage(roadmap, arc) ?? 1);
        if (cost is >= 0 and <= Arc.MaxEnergy)
        {
            return cost;
        }

        faults.Error(
            default,
            $"edge {Fault.Quote(roadmap.ArcName(arc))} has no usable cost: one that is not 'overridable' needs a "
            + "'cost' of 0 or more, and a 'speed_limit' must be above 0");
        return 0;
    }

    private static JsonElement? Property(JsonElement? metadata, string key) =>
        Entry(Entry(metadata, Nav2Reader.PropertiesKey), key);

    private static JsonElement? Entry(JsonElement? mapping, string key) =>
        mapping is { ValueKind: JsonValueKind.Object } entries && entries.TryGetProperty(key, out var value)
            ? value
            : null;

    private static double? Number(JsonElement? value) =>
        value is { ValueKind: JsonValueKind.Number } number && number.TryGetDouble(out var result) ? result : null;
}
