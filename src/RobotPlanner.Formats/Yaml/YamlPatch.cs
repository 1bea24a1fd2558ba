using System.Text;
using System.Text.RegularExpressions;

namespace RobotPlanner.Formats.Yaml;

/// <summary>
/// Gathers changes to a YAML text and applies them at once, keeping its comments and the meaning of its aliases.
/// </summary>
internal sealed partial class YamlPatch(string text)
{
    private readonly List<Edit> edits = [];
    private readonly List<(YamlNode Alias, YamlNode Target)> aliases = [];
    private readonly string newLine = text.Contains("\r\n", StringComparison.Ordinal) ? "\r\n" : "\n";

    /// <summary>Must be told of every alias, in order: see <see cref="YamlReader.OnAlias"/>.</summary>
    public void NoteAlias(YamlNode alias, YamlNode target) => aliases.Add((alias, target));

    /// <summary>The entries that stand in a mapping's own text.</summary>
    public static YamlEntry[] OwnEntries(YamlNode mapping) =>
        mapping.IsAlias ? [] : Array.FindAll(mapping.Entries, entry => !entry.Value.IsMerged);

    /// <summary>Puts text in flow style in the place of a node.</summary>
    public void Replace(YamlNode node, string flow) => Replace(node, node.Start, flow);

    /// <summary>Sets a key, whether or not it is there, in a mapping that has entries of its own.</summary>
    public void Set(YamlNode mapping, string key, string flow)
    {
        var own = OwnEntries(mapping);
        if (Array.Find(own, entry => entry.Key.Text == key) is ({ } name, { } value))
        {
            // A block list may stand no deeper than its key, where its flow form may not.
            var isBlock = value is { Kind: not YamlKind.Scalar, IsFlow: false, IsAlias: false };
            Replace(value, isBlock ? name.End : value.Start, isBlock ? $": {flow}" : flow);
        }
        else if (mapping.IsFlow)
        {
            edits.Add(new(own[^1].Value.End, 0, $", {key}: {flow}", mapping.Start));
        }
        else
        {
            var indent = new string(' ', own[0].Key.Position.Column - 1);
            AddLinesAfter(mapping, $"{indent}{key}: {flow}", own[0].Key.Start);
        }
    }

    /// <summary>
    /// Sets a top-level key of a document in block style. A new key goes above another, which is one of its own.
    /// </summary>
    /// <param name="root">The document.</param>
    /// <param name="key">The key to set.</param>
    /// <param name="lines">Its value: what follows the colon, and then any further lines, which are indented.</param>
    /// <param name="above">The other key. The comments above that stay with it, unless they head the file.</param>
    public void SetTopLevel(YamlNode root, string key, IEnumerable<string> lines, YamlNode above)
    {
        var own = OwnEntries(root);
        var line = LineStart(above.Start);
        var indent = Indent(line);
        var entry = $":{string.Join($"{newLine}{indent}  ", lines)}";
        if (Array.Find(own, found => found.Key.Text == key) is ({ } name, { } value))
        {
            Replace(value, name.End, entry);
            return;
        }

        while (above != own[0].Key && text.AsSpan(LineAbove(line)).StartsWith($"{indent}#"))
        {
            line = LineAbove(line);
        }

        edits.Add(new(line, 0, indent + key + entry + newLine, Touches: -1));
    }

    /// <summary>Takes a key out where that is simple and disturbs no comment; false where it is not.</summary>
    public bool TryRemove(YamlNode mapping, string key)
    {
        var own = OwnEntries(mapping);
        var at = Array.FindIndex(own, entry => entry.Key.Text == key);
        if (at < 1 || text.AsSpan(mapping.Start..mapping.End).Contains("<<", StringComparison.Ordinal)
            || own[at - 1].Value is not { Kind: YamlKind.Scalar, IsEmpty: false } before
            || BlockScalarAtEnd(before) is not null)
        {
            return false;
        }

        var end = mapping.IsFlow ? own[at].Value.End : LineEnd(own[at].Value);
        if (text.AsSpan(before.End..end).Contains('#'))
        {
            return false;
        }

        edits.Add(new(before.End, end - before.End, "", before.End));
        return true;
    }

    /// <summary>Adds a mapping to a list, after one of its items and in that item's style.</summary>
    public void InsertAfter(YamlNode list, YamlNode item, IEnumerable<string> pairs)
    {
        if (list.IsFlow)
        {
            edits.Add(new(item.End, 0, $", {YamlText.Braces(pairs)}", item.End));
            return;
        }

        var line = LineStart(item.Start);
        while (line > 0 && !text.AsSpan(line).TrimStart(' ').StartsWith('-'))
        {
            line = LineStart(line - 1);
        }

        var indent = Indent(line);
        var body = item.IsFlow || item.IsAlias ? YamlText.Braces(pairs) : string.Join($"{newLine}{indent}  ", pairs);

        // It changes the list, which may have an anchor, and not the item.
        AddLinesAfter(item, $"{indent}- {body}", list.Start);
    }

    /// <summary>The changed text; null where changes overlap.</summary>
    public string? Apply()
    {
        var result = new StringBuilder(text.Length);
        var done = 0;
        foreach (var edit in edits.Concat(RescueAnchors()).OrderBy(edit => edit.Start).ThenBy(edit => edit.Length > 0))
        {
            if (edit.Start < done)
            {
                return null;
            }

            result.Append(text, done, edit.Start - done).Append(edit.Text);
            done = edit.End;
        }

        return result.Append(text, done, text.Length - done).ToString();
    }

    // Comments inside what is replaced move to lines of their own above it.
    private void Replace(YamlNode node, int start, string flow)
    {
        // A block scalar ends after its line breaks, which must stay to part it from what follows.
        var end = BlockScalarAtEnd(node) is null ? node.End : LineEnd(node);
        foreach (Match comment in Comment().Matches(text[start..end]))
        {
            var line = LineStart(start);
            edits.Add(new(line, 0, Indent(line) + comment.Value + newLine, Touches: -1));
        }

        edits.Add(new(start, end - start, flow, node.Start));
    }

    // The line breaks and blank lines at the end of a block scalar are part of its value, so none may come or go.
    private void AddLinesAfter(YamlNode node, string lines, int touches)
    {
        if (BlockScalarAtEnd(node) is not { } scalar)
        {
            edits.Add(new(LineEnd(node), 0, newLine + lines, touches));
        }
        else if (scalar.End < text.Length || LineStart(text.Length) == text.Length)
        {
            edits.Add(new(LineStart(scalar.End), 0, lines + newLine, touches));
        }
        else
        {
            // The file ends within the scalar's last line, so only quotes can keep a line break out of it.
            if (!edits.Exists(edit => edit.Length > 0 && edit.Start <= scalar.Start && edit.End > scalar.Start))
            {
                edits.Add(new(scalar.Start, text.Length - scalar.Start, YamlText.Flow(scalar), Touches: -1));
            }

            edits.Add(new(text.Length, 0, newLine + lines, touches));
        }
    }

    /// <summary>The scalar in <c>|</c> or <c>&gt;</c> style with which a node's own text ends; null for none.</summary>
    private YamlNode? BlockScalarAtEnd(YamlNode node) =>
        node.IsAlias || node.IsFlow ? null
        : node.Kind == YamlKind.Scalar ? (BlockHeader().IsMatch(text.AsSpan(node.Start..node.End)) ? node : null)
        : node.Items.Concat(node.Entries.Select(entry => entry.Value)).FirstOrDefault(child => child.End == node.End)
            is { } last ? BlockScalarAtEnd(last) : null;

    // An anchor whose node changes or goes moves, with the old value, to the first alias that still needs it.
    private IEnumerable<Edit> RescueAnchors()
    {
        int[] touched = [.. edits.Select(edit => edit.Touches).Order()];
        Edit[] removals = [.. edits.Where(edit => edit.Length > 0).OrderBy(edit => edit.Start)];
        int[] removalStarts = [.. removals.Select(edit => edit.Start)];
        bool IsRemoved(YamlNode node) =>
            CountBelow(removalStarts, node.Start + 1) - 1 is >= 0 and var i
                && node.Start < removals[i].End;

        foreach (var (alias, target) in aliases.Where(use => !IsRemoved(use.Alias)).DistinctBy(use => use.Target))
        {
            if (!IsRemoved(target) && CountBelow(touched, target.Start) == CountBelow(touched, target.End))
            {
                continue;
            }

            var anchor = "&" + text[(alias.Start + 1)..alias.End];
            yield return new(alias.Start, alias.End - alias.Start, $"{anchor} {YamlText.Flow(target)}", Touches: -1);

            // Some readers refuse a name that is anchored twice.
            if (!IsRemoved(target) && text.AsSpan(target.Start).StartsWith(anchor) && text[target.Start - 1] == ' ')
            {
                yield return new(target.Start - 1, anchor.Length + 1, "", Touches: -1);
            }
        }
    }

    // Nothing equals what is sought, so the search ends where that would go.
    private static int CountBelow(int[] sorted, int bound) => ~sorted.AsSpan().BinarySearch(new JustBelow(bound));

    private int LineStart(int at) => text.AsSpan(0, at).LastIndexOfAny('\n', '\r') + 1;

    private int LineAbove(int line) => LineStart(line - (text.AsSpan(0, line).EndsWith("\r\n") ? 2 : 1));

    private int LineEnd(YamlNode node)
    {
        var last = text.AsSpan(0, node.End).TrimEnd().Length;
        return text.AsSpan(last).IndexOfAny('\n', '\r') is >= 0 and var rest ? last + rest : text.Length;
    }

    private string Indent(int line) => new(' ', text.AsSpan(line).IndexOfAnyExcept(' '));

    [GeneratedRegex(@"(?<=\s)#[^\r\n]*")]
    private static partial Regex Comment();

    // An anchor and a tag may come first.
    [GeneratedRegex(@"^([&!]\S*\s+){0,2}[|>]")]
    private static partial Regex BlockHeader();

    /// <summary>
    /// New text for a range, and an offset inside the innermost node whose meaning that changes, or -1.
    /// </summary>
    private readonly record struct Edit(int Start, int Length, string Text, int Touches)
    {
        public int End => Start + Length;
    }

    private readonly record struct JustBelow(int Bound) : IComparable<int>
    {
        public int CompareTo(int other) => Bound <= other ? -1 : 1;
    }
}
