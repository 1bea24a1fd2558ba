using System.Collections.Immutable;
using System.Runtime.InteropServices;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Formats.Yaml;

namespace RobotPlanner.Formats;

/// <summary>Reads the waypoints, and numbers every id that the file names, since arcs may come first.</summary>
internal sealed class WaypointSection(MetadataReader metadata, FormatVersions versions, FaultList faults)
{
    public const int Undefined = -1;

    public static readonly string[] Keys = ["x", "y", "z", "yaw", "floor", "charger", "stations", "metadata"];

    private readonly List<Waypoint> waypoints = [];
    private readonly List<TextPosition> places = [];
    private readonly Dictionary<string, int> symbols = [];
    private readonly List<(string Id, int Index)> bySymbol = [];
    private readonly Dictionary<string, string> floors = [];

    public int Count => waypoints.Count;

    public IReadOnlyList<TextPosition> Places => places;

    public IEnumerable<string> Ids => waypoints.Select(waypoint => waypoint.Id);

    public Waypoint this[int index] => waypoints[index];

    /// <summary>The number of an id, whether or not a waypoint has it yet.</summary>
    public int Symbol(string id)
    {
        ref var symbol = ref CollectionsMarshal.GetValueRefOrAddDefault(symbols, id, out var known);
        if (!known)
        {
            symbol = bySymbol.Count;
            bySymbol.Add((id, Undefined));
        }

        return symbol;
    }

    /// <summary>A symbol's id, and the index of its waypoint or <see cref="Undefined"/>.</summary>
    public (string Id, int Index) Resolve(int symbol) => bySymbol[symbol];

    public void Add(YamlNode key, YamlNode value)
    {
        if (YamlFields.Name(key, "a waypoint's id", faults) is not { } id)
        {
            return;
        }

        var symbol = Symbol(id);
        var earlier = bySymbol[symbol].Index;
        if (earlier == Undefined)
        {
            bySymbol[symbol] = (id, waypoints.Count);
            waypoints.Add(Read(id, value));
            places.Add(key.Position);
        }
        else if (!value.IsMerged)
        {
            faults.Error(key.Position, YamlReader.Repeated("waypoint id", id, places[earlier]));
            Read(id, value);
        }
    }

    /// <summary>Adds the waypoints that were not streamed. False, after an error, where they are no mapping.</summary>
    public bool AddRest(YamlNode? section)
    {
        if (section is { Kind: not YamlKind.Mapping, IsEmpty: false })
        {
            faults.Error(section.Position, "expected 'waypoints' as a mapping from ids, such as 'dock: {x: 0, y: 0}', "
                + $"found {section.Description}");
            return false;
        }

        foreach (var (key, value) in section?.Entries ?? [])
        {
            Add(key, value);
        }

        return true;
    }

    public ImmutableArray<Waypoint> ToImmutable() => [.. waypoints];

    // A faulty position gives way to the origin, so that the waypoint's arcs do not add errors of their own.
    private Waypoint Read(string id, YamlNode node)
    {
        if (node.IsNull)
        {
            return new Waypoint(id);
        }

        if (YamlFields.Open(node, "a waypoint", Keys, faults) is not { } fields)
        {
            return new Waypoint(id) { Position = default(Position) };
        }

        var (hasX, hasY) = (fields.Mentions("x", Keys), fields.Mentions("y", Keys));
        var isPlaced = hasX || hasY || fields["z"] is not null;
        if (isPlaced && !(hasX && hasY))
        {
            faults.Error(node.Position, $"expected both 'x' and 'y' in waypoint {Fault.Quote(id)}, "
                + $"but '{(hasX ? "y" : "x")}' is missing");
        }

        double Coordinate(string key) => fields.Number(key, -Position.MaxCoordinate, Position.MaxCoordinate) ?? 0;
        return new Waypoint(id)
        {
            Position = isPlaced ? new Position(Coordinate("x"), Coordinate("y"), Coordinate("z")) : null,
            Yaw = fields.Number("yaw"),
            Floor = fields.Name("floor") is { } floor
                ? CollectionsMarshal.GetValueRefOrAddDefault(floors, floor, out _) ??= floor
                : null,
            IsCharger = fields.Boolean("charger") ?? false,
            Stations = versions.Use(fields, "stations") ? ArcTraitsReader.Names(fields, "stations", faults) : [],
            Metadata = metadata.Read(fields),
        };
    }
}
