using System.Globalization;
using System.Text.Json;
using RobotPlanner.Formats.Yaml;

namespace RobotPlanner.Formats.Peers;

/// <summary>The values of an imported item that a roadmap has no key for, on their way to its metadata.</summary>
internal sealed class Extras
{
    // Leaves room for the levels that a roadmap file puts around metadata.
    private const int MaxDepth = Limits.Depth - 8;

    private readonly OrderedDictionary<string, YamlNode> values = [];

    public bool IsEmpty => values.Count == 0;

    /// <summary>Takes the entries of a mapping, but for the named keys and those with nothing in them.</summary>
    public static Extras From(YamlNode? mapping, params ReadOnlySpan<string> except)
    {
        var extras = new Extras();
        foreach (var (key, value) in mapping?.Entries ?? [])
        {
            if (!except.Contains(key.Text!) && !value.HoldsNothing())
            {
                extras.Set(key.Text!, value);
            }
        }

        return extras;
    }

    public static YamlNode Text(string text) => new(YamlKind.Scalar, text);

    public static YamlNode Number(double value) =>
        new(YamlKind.Scalar, value.ToString(CultureInfo.InvariantCulture)) { IsPlain = true };

    public static YamlNode List(IEnumerable<YamlNode> items) => new(YamlKind.Sequence, items.ToArray());

    /// <summary>Adds or replaces a value. A null changes nothing.</summary>
    public Extras Set(string key, YamlNode? value)
    {
        if (value is not null)
        {
            values[key] = value;
        }

        return this;
    }

    public Extras Set(string key, string? text) => Set(key, text is null ? null : Text(text));

    public Extras Set(string key, Extras nested) => Set(key, nested.IsEmpty ? null : nested.ToNode());

    public Extras Remove(string key)
    {
        values.Remove(key);
        return this;
    }

    public YamlNode ToNode() =>
        new(YamlKind.Mapping, values.Select(entry => new YamlEntry(Text(entry.Key), entry.Value)).ToArray());

    /// <summary>The values as the metadata of a waypoint, an arc or a roadmap; null for none.</summary>
    public JsonElement? ToMetadata() => IsEmpty ? null : YamlJson.ToElement(CheckDepth(ToNode(), 1));

    private static YamlNode CheckDepth(YamlNode node, int depth)
    {
        if (depth > MaxDepth)
        {
            throw new ImportException(
                node.Position, FormattableString.Invariant($"nested more than {MaxDepth} levels deep for metadata"));
        }

        Array.ForEach(node.Items, item => CheckDepth(item, depth + 1));
        Array.ForEach(node.Entries, entry => CheckDepth(entry.Value, depth + 1));
        return node;
    }
}
