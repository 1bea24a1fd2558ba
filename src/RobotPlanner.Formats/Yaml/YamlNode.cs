using System.Globalization;

namespace RobotPlanner.Formats.Yaml;

internal enum YamlKind : byte
{
    Scalar,
    Sequence,
    Mapping,
}

/// <summary>A key, always a scalar, and its value.</summary>
internal readonly record struct YamlEntry(YamlNode Key, YamlNode Value);

/// <summary>A YAML value with its place in the text. Aliases and merge keys are already resolved.</summary>
/// <param name="kind">What it is.</param>
/// <param name="content">A string, an array of nodes or an array of entries.</param>
internal sealed class YamlNode(YamlKind kind, object content)
{
    public YamlKind Kind => kind;

    /// <summary>Where it begins; for an alias, where the alias does.</summary>
    public TextPosition Position { get; init; }

    /// <summary>The offset of its first character, anchor and tag included.</summary>
    public int Start { get; init; }

    /// <summary>The offset past its last character.</summary>
    public int End { get; init; }

    /// <summary>Whether it is a scalar with no quotes and no <c>!!str</c>, which may thus be other than text.</summary>
    public bool IsPlain { get; init; }

    /// <summary>Whether it is a collection in brackets or braces.</summary>
    public bool IsFlow { get; init; }

    /// <summary>Whether it was written as <c>*name</c>.</summary>
    public bool IsAlias { get; init; }

    /// <summary>Whether it is a mapping's value that a merge key brought in.</summary>
    public bool IsMerged { get; init; }

    /// <summary>A scalar's text; null for a collection.</summary>
    public string? Text => content as string;

    /// <summary>A sequence's items; empty for any other kind.</summary>
    public YamlNode[] Items => kind == YamlKind.Sequence ? (YamlNode[])content : [];

    /// <summary>A mapping's own entries and then the merged ones, each key once; empty for any other kind.</summary>
    public YamlEntry[] Entries => kind == YamlKind.Mapping ? (YamlEntry[])content : [];

    /// <summary>Whether nothing at all is written here.</summary>
    public bool IsEmpty => IsPlain && Text is "";

    public bool IsNull => IsPlain && Text is "" or "~" or "null" or "Null" or "NULL";

    /// <summary>What an anchor and all its aliases have in common, by reference.</summary>
    public object Identity => content;

    /// <summary>What this is, for the end of a message: <c>found a list</c>.</summary>
    public string Description => kind switch
    {
        YamlKind.Sequence => "a list",
        YamlKind.Mapping => "a mapping",
        _ => IsEmpty ? "nothing" : Fault.Quote(Text!),
    };

    /// <summary>A mapping's value; null where the key is absent or this is no mapping. Linear in the entries.</summary>
    public YamlNode? this[string key]
    {
        get
        {
            foreach (var entry in Entries)
            {
                if (entry.Key.Text == key)
                {
                    return entry.Value;
                }
            }

            return null;
        }
    }

    /// <summary>Reads a finite decimal number, quoted or not, with or without an exponent.</summary>
    public bool TryNumber(out double value) =>
        double.TryParse(Text, NumberStyles.Float, CultureInfo.InvariantCulture, out value) && double.IsFinite(value);

    /// <summary>Reads true, yes or on, or false, no or off, in any case, quoted or not.</summary>
    public bool TryBoolean(out bool value)
    {
        var word = Text is "true" or "false" or null or { Length: > 16 } ? Text : Text.Trim().ToLowerInvariant();
        value = word is "true" or "yes" or "on";
        return value || word is "false" or "no" or "off";
    }

    public YamlNode AsAlias(TextPosition position, int start, int end) => new(kind, content)
    { Position = position, Start = start, End = end, IsPlain = IsPlain, IsFlow = IsFlow, IsAlias = true };

    public YamlNode AsMerged() => new(kind, content)
    { Position = Position, Start = Start, End = End, IsPlain = IsPlain, IsFlow = IsFlow, IsMerged = true };
}
