using System.Text.Json;
using System.Text.Json.Nodes;

namespace RobotPlanner.Formats.Peers;

/// <summary>
/// The metadata that all waypoints, or all arcs, have in common, and that a roadmap need state only once.
/// </summary>
internal sealed class CommonMetadata
{
    private readonly JsonObject common = [];

    /// <param name="items">The metadata of each.</param>
    /// <param name="except">A key that stays with each item.</param>
    public CommonMetadata(IReadOnlyList<JsonElement?> items, string except)
    {
        foreach (var (key, value) in items.Count > 1 ? Copy(items[0]) : [])
        {
            var text = items[0]!.Value.GetProperty(key).GetRawText();
            if (key != except && items.All(item =>
                item is { } owner && owner.TryGetProperty(key, out var own) && own.GetRawText() == text))
            {
                common[key] = value?.DeepClone();
            }
        }
    }

    /// <summary>An item's metadata without what is common.</summary>
    public JsonElement? RemoveFrom(JsonElement? item)
    {
        var rest = Copy(item);
        foreach (var (key, _) in common)
        {
            rest.Remove(key);
        }

        return ToElement(rest);
    }

    /// <summary>The roadmap's metadata with what is common under a key.</summary>
    public JsonElement? AddTo(JsonElement? roadmap, string key)
    {
        var whole = Copy(roadmap);
        if (common.Count > 0)
        {
            whole[key] = common;
        }

        return ToElement(whole);
    }

    private static JsonObject Copy(JsonElement? item) => item is { } element ? JsonObject.Create(element)! : [];

    private static JsonElement? ToElement(JsonObject value) =>
        value.Count > 0 ? JsonSerializer.SerializeToElement(value) : null;
}
