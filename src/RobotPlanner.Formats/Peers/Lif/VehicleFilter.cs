using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Formats.Yaml;

namespace RobotPlanner.Formats.Peers.Lif;

/// <summary>Picks, from what a node or an edge says for each vehicle type, what holds for the chosen one.</summary>
internal sealed class VehicleFilter
{
    public const string NodeKey = "vehicleTypeNodeProperties";
    public const string EdgeKey = "vehicleTypeEdgeProperties";

    public VehicleFilter(YamlNode[] layouts, string? wanted, RoadmapDraft draft)
    {
        string[] types = [.. layouts
            .SelectMany(layout => layout.List("nodes").SelectMany(node => node.List(NodeKey))
                .Concat(layout.List("edges").SelectMany(edge => edge.List(EdgeKey))))
            .SelectMany(TypesOf).Distinct()];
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
            Type = types.Contains(wanted) ? wanted : throw new ImportException(
                default,
                $"no vehicle type is named {Fault.Quote(wanted)}; the file has {Phrases.List(types)}"
                + Spelling.Hint(wanted, types));
            draft.Selection = $"vehicle {wanted}";
        }
    }

    /// <summary>The chosen type; null for all.</summary>
    public string? Type { get; }

    /// <summary>The entries that apply; null where the item is only for other types. An empty list bars none.</summary>
    public YamlNode[]? Select(YamlNode item, string key)
    {
        var entries = item.List(key);
        return Type is null || entries.Length == 0 ? entries
            : Array.FindAll(entries, entry => TypesOf(entry).DefaultIfEmpty(Type).Contains(Type)) is [_, ..] own ? own
            : null;
    }

    // The draft of version 2 lets one entry serve a list of types.
    private static IEnumerable<string> TypesOf(YamlNode entry) =>
        entry.List("vehicleTypeIds").Select(type => type.Name()).Append(entry.OptionalName("vehicleTypeId"))
            .OfType<string>();
}
