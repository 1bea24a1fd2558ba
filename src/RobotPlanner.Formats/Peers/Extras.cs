using System.Globalization;
using RobotPlanner.Formats.Yaml;

namespace RobotPlanner.Formats.Peers;

/// <summary>The values of an imported item that a roadmap has no key for, on their way to its metadata.</summary>
internal sealed class Extras
{
    private readonly OrderedDictionary<string, YamlNode> values = [];

    public bool IsEmpty => values.Count == 0;

    /// <summary>Takes the entries of a mapping, but for the named keys and those with nothing in them.</summary>
    public static Extras From(YamlNode? mapping, params ReadOnlySpan<string> except)
    {
        var extras = new Extras();
        foreach (var (key, value) in mapping?.Entries ?? [])
        {
            if (!except.Contains(key.Text!)
                && value is not ({ IsNull: true } or { Text: "" } or { Text: null, Items: [], Entries: [] }))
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

    /// <summary>
    /// Takes out the values that are the same in all of several items, but for one key, and returns them.
    /// </summary>
    public static Extras TakeCommon(IReadOnlyList<Extras> items, string except)
    {
        var common = new Extras();
        foreach (var (key, value) in items.Count > 1 ? items[0].values.ToArray() : [])
        {
            if (key != except && items.All(item => item.values.TryGetValue(key, out var own) && AreEqual(own, value)))
            {
                common.Set(key, value);
            }
        }

        foreach (var item in items)
        {
            var own = item.values.Where(entry => !common.values.ContainsKey(entry.Key)).ToList();
            item.values.Clear();
            own.ForEach(entry => item.Set(entry.Key, entry.Value));
        }

        return common;
    }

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

    private static bool AreEqual(YamlNode first, YamlNode second) =>
        first.Kind == second.Kind && first.Text == second.Text
        && first.Items.Length == second.Items.Length && first.Entries.Length == second.Entries.Length
        && first.Items.Zip(second.Items).All(pair => AreEqual(pair.First, pair.Second))
        && first.Entries.Zip(second.Entries)
            .All(pair => pair.First.Key.Text == pair.Second.Key.Text && AreEqual(pair.First.Value, pair.Second.Value));
}
