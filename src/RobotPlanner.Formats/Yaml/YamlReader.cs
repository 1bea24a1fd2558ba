using System.Runtime.InteropServices;
using static System.FormattableString;

namespace RobotPlanner.Formats.Yaml;

/// <summary>Takes one child of a top-level collection. The key is null for an item of a sequence.</summary>
internal delegate void YamlSink(YamlNode? key, YamlNode value);

/// <summary>Reads one YAML document into a tree, within <see cref="Limits"/>. An instance reads once.</summary>
/// <param name="open">Gives the text from its start, each time it is called.</param>
/// <param name="faults">Takes syntax errors, repeated keys and broken limits.</param>
internal sealed class YamlReader(Func<TextReader> open, FaultList faults)
{
    // Up to here a scan for a repeated key beats a dictionary.
    private const int SmallMapping = 12;

    // Text counts towards alias expansion as one more value for each so many characters.
    private const int CharactersPerValue = 32;

    private readonly YamlEvents events = new(open);
    private readonly Dictionary<string, Anchored> anchors = [];

    // The children of all the open collections, the outermost first.
    private readonly List<YamlNode> items = [];
    private readonly List<YamlEntry> entries = [];

    private YamlEvent current;
    private TextPosition lastPosition = TextPosition.Start;
    private long written;
    private long aliased;
    private int held;
    private int deepest;
    private int rootCount;

    /// <summary>
    /// Given a top-level key and the kind of its collection, may return a sink. That takes the children as they are
    /// read, in place of the tree, and looks for repeated keys itself. The children of an anchored or aliased
    /// collection, and merged ones, still go to the tree.
    /// </summary>
    public Func<string, YamlKind, YamlSink?>? Divert { get; init; }

    /// <summary>The most values to hold at one time. What a sink has taken no longer counts.</summary>
    public int MaxHeld { get; init; } = Limits.HeldValues;

    /// <summary>Is told of each alias, and of the node that it stands for.</summary>
    public Action<YamlNode, YamlNode>? OnAlias { get; init; }

    /// <summary>After a failed read, the top-level entries that were complete.</summary>
    public YamlNode PartialRoot => new(YamlKind.Mapping, entries.Take(rootCount).ToArray());

    /// <summary>
    /// The tree of a text; null where it cannot be read to its end. An empty text is an empty scalar.
    /// </summary>
    public static YamlNode? Parse(string text, FaultList faults) =>
        new YamlReader(() => new StringReader(text), faults).Read();

    /// <summary>The error for a key that its mapping has already.</summary>
    public static string Repeated(string what, string name, TextPosition first) =>
        Invariant($"duplicate {what} {Fault.Quote(name)}, first at line {first.Line}, column {first.Column}");

    /// <inheritdoc cref="Parse"/>
    public YamlNode? Read()
    {
        try
        {
            current = events.Next();
            var root = new YamlNode(YamlKind.Scalar, "") { IsPlain = true, Position = TextPosition.Start };

            // A stray --- makes an empty document, which does no harm.
            for (; current.Kind != YamlEventKind.StreamEnd; current = events.Next())
            {
                if (current is not { Kind: YamlEventKind.Scalar, IsPlain: true, Text: "" })
                {
                    if (!root.IsEmpty)
                    {
                        faults.Error(current.Position, "expected one YAML document, found a second");
                        break;
                    }

                    root = ReadNode(0, null);
                }
            }

            return root;
        }
        catch (YamlStopException stop)
        {
            faults.Error(stop.Position, stop.Message);
            return null;
        }
    }

    // Starts on the node's first event and ends on its last.
    private YamlNode ReadNode(int depth, YamlSink? sink)
    {
        if (++held > MaxHeld)
        {
            throw Stop(Invariant($"more than the limit of {MaxHeld:N0} values would have to be held at once"));
        }

        if (current.Anchor is not { } anchor)
        {
            return ReadContent(depth, sink);
        }

        var (sizeBefore, deepestBefore) = (written + aliased, deepest);
        deepest = depth;
        anchors[anchor] = default;
        var node = ReadContent(depth, null);
        if (anchors[anchor].Node is null)
        {
            anchors[anchor] = new Anchored(node, written + aliased - sizeBefore, deepest - depth);
        }

        deepest = Math.Max(deepest, deepestBefore);
        return node;
    }

    private YamlNode ReadContent(int depth, YamlSink? sink)
    {
        written++;
        lastPosition = current.Position.Line > 0 ? current.Position : lastPosition;
        switch (current.Kind)
        {
            case YamlEventKind.Scalar:
                written += current.Text!.Length / CharactersPerValue;
                return new YamlNode(YamlKind.Scalar, current.Text)
                { Position = current.Position, Start = current.Start, End = current.End, IsPlain = current.IsPlain };
            case YamlEventKind.Alias:
                return ReadAlias(depth);
            case YamlEventKind.SequenceStart or YamlEventKind.MappingStart:
                Descend(depth + 1);
                var (position, start, end, isFlow) = (current.Position, current.Start, current.End, current.IsFlow);
                var kind = current.Kind == YamlEventKind.MappingStart ? YamlKind.Mapping : YamlKind.Sequence;
                object content = kind == YamlKind.Mapping
                    ? ReadEntries(depth + 1, sink, ref end)
                    : ReadItems(depth + 1, sink, ref end);
                return new YamlNode(kind, content)
                { Position = position, Start = start, End = isFlow ? current.End : end, IsFlow = isFlow };
            default:
                // YamlDotNet lets a colon with no key through, and loses count of keys and values.
                throw new YamlStopException(lastPosition, "not valid YAML; look for a ':' with no key, here or above");
        }
    }

    private YamlNode ReadAlias(int depth)
    {
        var name = current.Text!;
        if (!anchors.TryGetValue(name, out var target) || target.Node is null)
        {
            throw Stop(anchors.ContainsKey(name)
                ? $"alias {Fault.Quote("*" + name)} stands inside its own anchor"
                : $"alias {Fault.Quote("*" + name)} has no anchor {Fault.Quote("&" + name)} before it");
        }

        aliased += target.Size;
        if (aliased > Limits.AliasAllowance + (Limits.AliasRatio * written) || target.Size > MaxHeld)
        {
            throw Stop(Invariant($"aliases expand past the limit of {Limits.AliasAllowance:N0} values ")
                + Invariant($"and {Limits.AliasRatio} for each one written"));
        }

        Descend(depth + target.Height);
        var alias = target.Node.AsAlias(current.Position, current.Start, current.End);
        OnAlias?.Invoke(alias, target.Node);
        return alias;
    }

    private YamlNode[] ReadItems(int depth, YamlSink? sink, ref int end)
    {
        var first = items.Count;
        while ((current = events.Next()).Kind != YamlEventKind.CollectionEnd)
        {
            var heldBefore = held;
            var item = ReadNode(depth, null);
            end = item.End;
            if (sink is null)
            {
                items.Add(item);
            }
            else
            {
                sink(null, item);
                held = heldBefore;
            }
        }

        return Take(items, first);
    }

    private YamlEntry[] ReadEntries(int depth, YamlSink? sink, ref int end)
    {
        var first = entries.Count;
        Dictionary<string, YamlNode>? index = null;
        List<YamlNode>? merges = null;
        while ((current = events.Next()).Kind != YamlEventKind.CollectionEnd)
        {
            var heldBefore = held;
            var key = ReadNode(depth, null);
            current = events.Next();
            var value = ReadNode(depth, depth == 1 ? SinkFor(key) : null);
            end = value.End;
            if (key.Text is not { } name)
            {
                faults.Error(key.Position, $"expected text as a key, found {key.Description}");
            }
            else if (key.IsPlain && name == "<<")
            {
                (merges ??= []).AddRange(value.Kind == YamlKind.Sequence ? value.Items : [value]);
            }
            else if (sink is not null)
            {
                sink(key, value);
                held = heldBefore;
            }
            else if (Add(new(key, value), first, ref index) is { } earlier)
            {
                faults.Error(key.Position, DecimalComma.IsFraction(key, value)
                    ? DecimalComma.Advice
                    : Repeated("key", name, earlier.Position));
            }

            rootCount = depth == 1 ? entries.Count : rootCount;
        }

        foreach (var merge in CollectionsMarshal.AsSpan(merges))
        {
            if (merge.Kind != YamlKind.Mapping)
            {
                faults.Error(merge.Position, $"expected a mapping to merge after '<<', found {merge.Description}");
            }

            held += merge.Entries.Length;
            foreach (var (key, value) in merge.Entries)
            {
                Add(new(key, value.AsMerged()), first, ref index);
            }
        }

        return Take(entries, first);
    }

    private YamlSink? SinkFor(YamlNode key) => (key.Text, current.Kind) switch
    {
        ({ } name, YamlEventKind.MappingStart) => Divert?.Invoke(name, YamlKind.Mapping),
        ({ } name, YamlEventKind.SequenceStart) => Divert?.Invoke(name, YamlKind.Sequence),
        _ => null,
    };

    // Adds to the mapping that begins at first, unless it has the key: then that is returned.
    private YamlNode? Add(YamlEntry entry, int first, ref Dictionary<string, YamlNode>? index)
    {
        var name = entry.Key.Text!;
        if (entries.Count - first > SmallMapping)
        {
            index ??= entries.Skip(first).ToDictionary(other => other.Key.Text!, other => other.Key);
            if (!index.TryAdd(name, entry.Key))
            {
                return index[name];
            }
        }
        else
        {
            foreach (var other in CollectionsMarshal.AsSpan(entries)[first..])
            {
                if (other.Key.Text == name)
                {
                    return other.Key;
                }
            }
        }

        entries.Add(entry);
        return null;
    }

    private void Descend(int depth)
    {
        deepest = Math.Max(deepest, depth);
        if (depth > Limits.Depth)
        {
            throw Stop(Invariant($"lists and mappings are nested deeper than the limit of {Limits.Depth} levels"));
        }
    }

    private YamlStopException Stop(string message) => new(current.Position, message);

    private static T[] Take<T>(List<T> stack, int first)
    {
        var taken = CollectionsMarshal.AsSpan(stack)[first..].ToArray();
        CollectionsMarshal.SetCount(stack, first);
        return taken;
    }

    /// <summary>An anchor's node, null while it is being read, with its size and levels once expanded.</summary>
    private readonly record struct Anchored(YamlNode? Node, long Size, int Height);
}
