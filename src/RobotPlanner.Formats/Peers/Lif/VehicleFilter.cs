using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Formats.Yaml;

namespace RobotPlanner.Formats.Peers.Lif;

/// <summary>Picks, from what a node or an edge says for each vehicle type, what holds for the chosen one.</summary>
internal sealed class VehicleFilter
{
    /// <summary>The keys of an entry that name its types.</summary>
    public static readonly string[] TypeKeys =
        ["vehicleTypeId", "vehicleTypeIds", "mobileRobotTypeIds", "mobileRobotTypes"];

    // Version 2 says mobile robot where version 1 says vehicle.
    private static readonly string[] ListKeys =
    [
        "vehicleTypeNodeProperties", "vehicleTypeEdgeProperties",
        "mobileRobotTypeNodeProperties", "mobileRobotTypeEdgeProperties",
    ];

    public VehicleFilter(IEnumerable<YamlNode> items, string? wanted, RoadmapDraft draft)
    {
        string[] types = [.. items.SelectMany(item => item.List(KeyOf(item))).SelectMany(TypesOf).Distinct()];
        if (wanted is null && types.Length > 1)
        {
            draft.Warn(default, $"took the nodes and edges of all vehicle types together ({Phrases.List(types)}), "
                + "so a route may use some that yours must not; choose one with --vehicle");
        }
        else if (wanted is not null && types.Length == 0)
        {
            draft.Warn(default, "--vehicle is ignored: this file names no vehicle types");
        }
        else if (wanted is not null)
        {
            var series = Array.FindAll(types, type => type.EndsWith($".{wanted}", StringComparison.Ordinal));
            Type = types.Contains(wanted) ? wanted : series is [var only] ? only : throw new ImportException(
                default,
                $"no vehicle type is named {Fault.Quote(wanted)}; the file has {Phrases.List(types)}"
                + Spelling.Hint(wanted, types));
            draft.Selection = $"vehicle {Type}";
        }
    }

    /// <summary>The chosen type; null for all.</summary>
    public string? Type { get; }

    /// <summary>The key under which a node or an edge lists its entries.</summary>
    public static string KeyOf(YamlNode item) => Array.Find(ListKeys, key => item[key] is not null) ?? ListKeys[0];

    /// <summary>The entries that apply; null where the item is only for other types. An empty list bars none.</summary>
    public YamlNode[]? Select(YamlNode item)
    {
        var entries = item.List(KeyOf(item));
        return Type is null || entries.Length == 0 ? entries
            : Array.FindAll(entries, entry => TypesOf(entry).DefaultIfEmpty(Type).Contains(Type)) is [_, ..] own ? own
            : null;
    }

    private static IEnumerable<string> TypesOf(YamlNode entry) => TypeKeys
        .SelectMany(key => entry.Optional(key) is { Text.Length: > 0 } one ? [one] : entry[key]?.Items ?? [])
        .Select(type => type.Kind == YamlKind.Mapping
            ? $"{type.Required("manufacturer").Name()}.{type.Required("seriesName").Name()}"
            : type.Name());
}
