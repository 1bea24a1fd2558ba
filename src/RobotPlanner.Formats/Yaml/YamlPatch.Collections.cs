namespace RobotPlanner.Formats.Yaml;

// The changes that add children to a collection, or take them out.
internal sealed partial class YamlPatch
{
    /// <summary>Sets keys of a mapping, which may be empty or an alias. A null takes its key out.</summary>
    public void SetAll(YamlNode mapping, IReadOnlyList<(string Key, string? Flow)> values)
    {
        var own = OwnEntries(mapping);
        var gone = values.Where(value => value.Flow is null && mapping[value.Key] is not null)
            .Select(value => mapping[value.Key]!).ToList();

        // A key that is taken out could lay bare a merged one, and an item's first key shares the dash's line.
        // A new key goes after the last one, which must then stay.
        var isAdding = values.Any(value => value.Flow is not null && mapping[value.Key] is null);
        if (own.Length == 0 || (gone.Count > 0
            && (HasMerge(mapping) || gone.Contains(own[0].Value) || (isAdding && gone.Contains(own[^1].Value)))))
        {
            var kept = mapping.Entries.Select(entry => entry.Key.Text!).Union(values.Select(value => value.Key))
                .Select(key => values.FirstOrDefault(value => value.Key == key) is (not null, _) set
                    ? set
                    : (Key: key, Flow: YamlText.Flow(mapping[key]!)))
                .Where(entry => entry.Flow is not null);
            ReplaceValue(mapping, YamlText.Braces(kept.Select(entry => $"{entry.Key}: {entry.Flow}")));
            return;
        }

        Remove(mapping, gone.Contains);
        foreach (var (key, flow) in values.Where(value => value.Flow is not null))
        {
            if (mapping[key] is not { IsMerged: false } old)
            {
                Set(mapping, key, flow!);
            }
            else if (YamlText.Flow(old) != flow)
            {
                Set(mapping, key, old.IsEmpty && text[old.Start - 1] == ':' ? $" {flow}" : flow!);
            }
        }
    }

    /// <summary>
    /// Adds an item to the list, or an entry to the mapping, under a top-level key that need not be there.
    /// </summary>
    public void Append(YamlNode root, string key, bool isList, string flow)
    {
        var section = root[key];
        var children = section is null ? [] : Children(section);
        var (enclosed, line) = isList ? ($"[{flow}]", $"- {flow}") : ($"{{{flow}}}", flow);
        if (children.Length > 0 && section!.IsFlow)
        {
            edits.Add(new(children[^1].Value.End, 0, $", {flow}", section.Start));
        }
        else if (children.Length > 0)
        {
            AddLinesAfter(children[^1].Value, Indent(FirstLine(section!, children[^1].Start)) + line, section!.Start);
        }
        else if (root.IsFlow)
        {
            Set(root, key, enclosed);
        }
        else
        {
            var indent = Indent(LineStart(OwnEntries(root)[0].Key.Start));
            var name = Array.Find(root.Entries, entry => entry.Key.Text == key).Key;
            if (section is { IsEmpty: false })
            {
                Replace(section, name.End, ":");
            }

            var heading = section is null ? $"{indent}{key}:{newLine}" : "";
            AddLinesAfter(section ?? root, $"{heading}{indent}  {line}", touches: -1);
        }
    }

    /// <summary>
    /// Takes out a list's items, or a mapping's entries by their values, with the comments on their lines.
    /// </summary>
    public void Remove(YamlNode collection, Func<YamlNode, bool> isGone)
    {
        var children = Children(collection);
        var firstKept = Array.FindIndex(children, child => !isGone(child.Value));
        foreach (var (index, (start, value)) in children.Index().Where(child => isGone(child.Item.Value)))
        {
            var (from, to) = !collection.IsFlow ? (FirstLine(collection, start), NextLine(value))
                : firstKept >= 0 && index > firstKept ? (children[index - 1].Value.End, value.End)
                : (start, index + 1 < children.Length ? children[index + 1].Start : collection.End - 1);
            edits.Add(new(from, to - from, "", collection.Start));
        }
    }

    private static (int Start, YamlNode Value)[] Children(YamlNode collection) => collection.Kind == YamlKind.Sequence
        ? Array.ConvertAll(collection.Items, item => (item.Start, item))
        : Array.ConvertAll(OwnEntries(collection), entry => (entry.Key.Start, entry.Value));

    private bool HasMerge(YamlNode mapping) =>
        text.AsSpan(mapping.Start..mapping.End).Contains("<<", StringComparison.Ordinal);

    /// <summary>Replaces a value, which may be one that is left blank right after its colon.</summary>
    private void ReplaceValue(YamlNode value, string flow) =>
        Replace(value, value.IsEmpty && text[value.Start - 1] == ':' ? $" {flow}" : flow);

    /// <summary>
    /// The start of the line on which a child of a block collection begins: for an item, that of its dash.
    /// </summary>
    private int FirstLine(YamlNode collection, int start)
    {
        var line = LineStart(start);
        while (collection.Kind == YamlKind.Sequence && line > 0 && !text.AsSpan(line).TrimStart(' ').StartsWith('-'))
        {
            line = LineStart(line - 1);
        }

        return line;
    }

    private int NextLine(YamlNode node)
    {
        var end = LineEnd(node);
        return BlockScalarAtEnd(node) is { } scalar && scalar.End < text.Length
            ? LineStart(scalar.End)
            : Math.Min(text.Length, end + (text.AsSpan(end).StartsWith("\r\n") ? 2 : 1));
    }
}
