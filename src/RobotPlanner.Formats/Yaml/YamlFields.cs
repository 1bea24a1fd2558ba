using RobotPlanner.Core.Roadmaps;
using static System.FormattableString;

namespace RobotPlanner.Formats.Yaml;

/// <summary>
/// The typed values of a mapping. Each getter returns null where the key is absent or explicitly null, and also after
/// reporting a value of the wrong kind.
/// </summary>
internal readonly struct YamlFields(YamlNode mapping, FaultList faults)
{
    /// <summary>Opens a mapping and reports its unknown keys; null, after an error, for any other node.</summary>
    /// <param name="node">The mapping.</param>
    /// <param name="what">Its name in messages, such as <c>an arc</c>.</param>
    /// <param name="keys">The keys that it may have.</param>
    /// <param name="faults">Takes the errors.</param>
    public static YamlFields? Open(YamlNode node, string what, string[] keys, FaultList faults)
    {
        if (node.Kind != YamlKind.Mapping)
        {
            faults.Error(node.Position, $"expected {what} as a mapping of {List(keys)}, found {node.Description}");
            return null;
        }

        var entries = node.Entries;
        for (var i = 0; i < entries.Length; i++)
        {
            var (key, value) = entries[i];
            if (keys.AsSpan().Contains(key.Text!))
            {
                continue;
            }

            if (i > 0 && value.IsEmpty && DecimalComma.Join(entries[i - 1].Value, key) is { } number)
            {
                faults.Error(entries[i - 1].Value.Position, DecimalComma.Explain(number));
            }
            else
            {
                faults.Error(key.Position, $"unknown key {Fault.Quote(key.Text!)} in {what}{Advise(key.Text!, keys)}");
            }
        }

        return new YamlFields(node, faults);
    }

    /// <summary>Reads a number within bounds; null after an error.</summary>
    public static double? Number(YamlNode node, string name, double least, double most, FaultList faults)
    {
        var isNumber = node.TryNumber(out var value);
        if (isNumber && value >= least && value <= most)
        {
            // Adding zero turns a negative zero into a plain one.
            return value + 0.0;
        }

        var expected = !isNumber ? "a finite number"
            : most == double.MaxValue ? Invariant($"a number of {least} or more")
            : Invariant($"a number from {least:G6} to {most:G6}");
        faults.Error(node.Position, node.Text is { } text && DecimalComma.IsIn(text)
            ? DecimalComma.Explain(text)
            : $"expected {expected} for {Fault.Quote(name)}, found {node.Description}");
        return null;
    }

    /// <summary>A value of any kind. One that is left blank is returned, for its reader to report.</summary>
    public YamlNode? this[string key] => mapping[key] is { } node && (!node.IsNull || node.IsEmpty) ? node : null;

    /// <summary>Whether a key is there, if only misspelt: then its absence is not worth a second error.</summary>
    public bool Mentions(string key, string[] keys) => this[key] is not null || Array.Exists(
        mapping.Entries, entry => !keys.Contains(entry.Key.Text) && Suggest(entry.Key.Text!, keys) == key);

    public double? Number(string key, double least = double.MinValue, double most = double.MaxValue) =>
        this[key] is { } node ? Number(node, key, least, most, faults) : null;

    public bool? Boolean(string key)
    {
        if (this[key] is not { } node)
        {
            return null;
        }

        if (node.TryBoolean(out var value))
        {
            return value;
        }

        faults.Error(node.Position, $"expected true or false for '{key}', found {node.Description}");
        return null;
    }

    /// <summary>The items of a list; none where the key is absent, or after an error that shows the example.</summary>
    public YamlNode[] List(string key, string example)
    {
        if (this[key] is { Kind: not YamlKind.Sequence } node)
        {
            faults.Error(node.Position, $"expected '{key}' as a list, such as {example}, found {node.Description}");
        }

        return this[key]?.Items ?? [];
    }

    public string? Name(string key) => this[key] is { } node ? Name(node, $"'{key}'", faults) : null;

    /// <summary>Reads text of 1 to <see cref="Roadmap.MaxIdLength"/> characters; null after an error.</summary>
    public static string? Name(YamlNode node, string what, FaultList faults)
    {
        if (node.Text is { Length: > 0 and <= Roadmap.MaxIdLength } text)
        {
            return text;
        }

        faults.Error(node.Position, node.Text is { Length: > 0 } overlong
            ? Invariant($"expected at most {Roadmap.MaxIdLength} characters for {what}, found {overlong.Length}")
            : $"expected a name for {what}, found {node.Description}");
        return null;
    }

    private static string Advise(string key, string[] keys) =>
        key.IndexOfAny([':', '=', ' ']) is > 0 and var at && keys.Contains(key[..at])
            ? $"; write a colon and a space after '{key[..at]}'"
            : Suggest(key, keys) is { } meant ? $"; did you mean '{meant}'?"
            : $"; expected {List(keys)}";

    private static string? Suggest(string key, string[] keys) =>
        key.Split([':', '=', ' '], 2)[0] is var head && keys.Contains(head) ? head : Spelling.Closest(key, keys);

    private static string List(string[] keys) => $"{string.Join(", ", keys[..^1])} or {keys[^1]}";
}
