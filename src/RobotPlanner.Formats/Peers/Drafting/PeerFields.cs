using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Formats.Yaml;
using static System.FormattableString;

namespace RobotPlanner.Formats.Peers;

/// <summary>
/// Reads values from another project's file. A null counts as absent, and a value of the wrong kind throws an
/// <see cref="ImportException"/>.
/// </summary>
internal static class PeerFields
{
    public static YamlNode? Optional(this YamlNode? owner, string key) =>
        owner?[key] is { IsNull: false } node ? node : null;

    public static YamlNode Required(this YamlNode owner, string key) =>
        owner.Optional(key) ?? throw (owner.Kind == YamlKind.Mapping
            ? new ImportException(owner.Position, $"expected '{key}' here")
            : owner.Error($"a mapping with '{key}'"));

    /// <summary>The items under a key; none where it is absent or an empty mapping.</summary>
    public static YamlNode[] List(this YamlNode? owner, string key) => owner.Optional(key) switch
    {
        null or { Kind: YamlKind.Mapping, Entries: [] } => [],
        { Kind: YamlKind.Sequence } list => list.Items,
        var other => throw other.Error($"'{key}' as a list"),
    };

    /// <summary>The entries under a key; none where it is absent or an empty list.</summary>
    public static YamlEntry[] Mapping(this YamlNode? owner, string key) => owner.Optional(key) switch
    {
        null or { Kind: YamlKind.Sequence, Items: [] } => [],
        { Kind: YamlKind.Mapping } mapping => mapping.Entries,
        var other => throw other.Error($"'{key}' as a mapping"),
    };

    /// <summary>The entries of a mapping that have one of some keys.</summary>
    public static IEnumerable<YamlEntry> Only(this YamlNode? owner, params string[] keys) =>
        (owner?.Entries ?? []).Where(entry => keys.Contains(entry.Key.Text));

    /// <summary>The entries of a mapping that have none of some keys.</summary>
    public static IEnumerable<YamlEntry> Except(this YamlNode? owner, params string[] keys) =>
        (owner?.Entries ?? []).Where(entry => !keys.Contains(entry.Key.Text));

    /// <summary>Whether a value is null, or is an empty text, list or mapping.</summary>
    public static bool HoldsNothing(this YamlNode value) =>
        value is { IsNull: true } or { Text: "" } or { Text: null, Items: [], Entries: [] };

    /// <summary>The items of a list that has at least so many.</summary>
    public static YamlNode[] Row(this YamlNode node, int least, string what) =>
        node.Items.Length >= least ? node.Items : throw node.Error(what);

    /// <summary>The error for a list of the wrong shape, which a decimal comma may explain.</summary>
    public static ImportException RowError(this YamlNode row, string expected) =>
        DecimalComma.FindIn(row.Items) is var (at, text) ? new(at, DecimalComma.Explain(text)) : row.Error(expected);

    /// <summary>A number no larger than a coordinate may be.</summary>
    public static double Number(this YamlNode node) =>
        node.TryNumber(out var value) && Math.Abs(value) <= Position.MaxCoordinate ? value
        : node.Text is { } text && DecimalComma.IsIn(text)
            ? throw new ImportException(node.Position, DecimalComma.Explain(text))
        : throw node.Error(Invariant($"a number within {Position.MaxCoordinate:0e0} of 0"));

    public static double Number(this YamlNode owner, string key) => owner.Required(key).Number();

    /// <summary>An index into a list of <paramref name="count"/> vertices.</summary>
    public static int VertexIndex(this YamlNode node, int count) =>
        node.TryNumber(out var value) && value >= 0 && value < count && double.IsInteger(value)
            ? (int)value
            : throw node.Error(Invariant($"the index of one of the level's {count} vertices"));

    /// <summary>Text that can be an id in a roadmap.</summary>
    public static string Name(this YamlNode node) => node.Text is { Length: > 0 and <= Roadmap.MaxIdLength } name
        ? name
        : throw node.Error(Invariant($"a name of 1 to {Roadmap.MaxIdLength} characters"));

    /// <summary>The name under a key; null where it is absent or empty.</summary>
    public static string? OptionalName(this YamlNode? owner, string key) =>
        owner.Optional(key) is { Text: not "" } node ? node.Name() : null;

    /// <summary>True or false, which some writers spell as 1 and 0; null where absent.</summary>
    public static bool? Flag(this YamlNode? owner, string key) => owner.Optional(key) switch
    {
        null => null,
        { Text: "0" or "1" } digit => digit.Text == "1",
        var node => node.TryBoolean(out var value) ? value : throw node.Error($"true or false for '{key}'"),
    };

    public static ImportException Error(this YamlNode node, string expected) =>
        new(node.Position, $"expected {expected}, found {node.Description}");
}
