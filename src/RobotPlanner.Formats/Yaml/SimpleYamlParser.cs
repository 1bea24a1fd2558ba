using System.Runtime.InteropServices;

namespace RobotPlanner.Formats.Yaml;

/// <summary>
/// Gives the same events as <see cref="FullYamlParser"/>, several times as fast, for the YAML that large files are
/// written in: block mappings and lists whose values each fit on one line. At anything else, and at any error, it gives
/// up, so it never has to judge a text.
/// </summary>
internal sealed class SimpleYamlParser(TextReader text)
{
    // Also the longest line.
    private const int BufferSize = 1 << 15;

    private readonly char[] buffer = new char[BufferSize];
    private readonly List<YamlEvent> events = [];
    private readonly Stack<(int Indent, bool IsList)> blocks = [];
    private Range unread;
    private int lineNumber;
    private int offset;
    private int delivered;
    private int ready;
    private bool hasStarted;

    // The empty value that the last key or dash has, unless a block follows it.
    private YamlEvent? blank;

    /// <summary>False, and of no further use, where the text goes beyond this parser.</summary>
    public bool TryNext(out YamlEvent next)
    {
        while (delivered == ready)
        {
            // A line's events wait for the next line, which could continue its last scalar.
            events.RemoveRange(0, delivered);
            (delivered, ready) = (0, events.Count);
            if (!ParseNextLine())
            {
                next = default;
                return false;
            }
        }

        next = CollectionsMarshal.AsSpan(events)[delivered++];
        return true;
    }

    private bool ParseNextLine()
    {
        while (ReadLine() is { IsEmpty: false } whole)
        {
            var line = new SimpleYamlLine(whole, ++lineNumber, offset, events);
            offset += whole.Length;
            if (whole.Length == BufferSize || !line.IsOrdinary)
            {
                return false;
            }

            if (!line.SkipToContent())
            {
                continue;
            }

            var isFirst = !hasStarted;
            hasStarted = true;
            if (whole.StartsWith("---") || whole.StartsWith("..."))
            {
                return isFirst && whole.TrimEnd("\r\n ") is "---";
            }

            return ParseContent(ref line);
        }

        // YamlDotNet tells an empty document from none.
        if (blocks.Count == 0 || !SettleBlank())
        {
            return false;
        }

        while (blocks.Count > 0)
        {
            CloseBlock();
        }

        events.Add(new YamlEvent(YamlEventKind.StreamEnd, default, 0, 0));
        ready = events.Count;
        return true;
    }

    private bool ParseContent(ref SimpleYamlLine line)
    {
        while (true)
        {
            var isItem = line.IsAtDash;
            if (!EnterBlock(ref line, isItem) || !(isItem ? line.SkipDash() : line.ReadKey(inFlow: false)))
            {
                return false;
            }

            blank = line.Here(YamlEventKind.Scalar) with { Text = "", IsPlain = true };
            if (!line.SkipToContent())
            {
                return true;
            }

            if (isItem && (line.IsAtDash || line.IsAtKey))
            {
                continue;
            }

            if (line.ReadLoneAnchor() is { } anchored)
            {
                blank = anchored;
                return true;
            }

            blank = null;
            return line.ReadValue(depth: 0) && !line.SkipToContent();
        }
    }

    // Opens or returns to the block that a key or a dash belongs to.
    private bool EnterBlock(ref SimpleYamlLine line, bool isList)
    {
        var indent = line.At;
        if (!blocks.TryPeek(out var top)
            || (blank is not null && (indent > top.Indent || (indent == top.Indent && isList && !top.IsList))))
        {
            var kind = isList ? YamlEventKind.SequenceStart : YamlEventKind.MappingStart;
            events.Add(blank is { Anchor: not null } anchored ? anchored with { Kind = kind } : line.Here(kind));
            blocks.Push((indent, isList));
            blank = null;
            return true;
        }

        if (!SettleBlank())
        {
            return false;
        }

        while (blocks.TryPeek(out top) && (top.Indent > indent || (top.Indent == indent && top.IsList && !isList)))
        {
            CloseBlock();
        }

        return blocks.Count > 0 && top == (indent, isList);
    }

    private bool SettleBlank()
    {
        if (blank is { } empty)
        {
            events.Add(empty);
            blank = null;
            return empty.Anchor is null;
        }

        return true;
    }

    private void CloseBlock()
    {
        blocks.Pop();
        events.Add(new YamlEvent(YamlEventKind.CollectionEnd, default, 0, 0));
    }

    // With its line end; empty at the end of the text, and as long as the buffer where the line is longer.
    private ReadOnlySpan<char> ReadLine()
    {
        var rest = buffer.AsSpan(unread);
        var length = rest.IndexOf('\n') + 1;
        if (length == 0)
        {
            rest.CopyTo(buffer);
            unread = ..(rest.Length + text.ReadBlock(buffer.AsSpan(rest.Length)));
            rest = buffer.AsSpan(unread);
            length = rest.IndexOf('\n') is >= 0 and var end ? end + 1 : rest.Length;
        }

        unread = (unread.Start.Value + length)..unread.End;
        return rest[..length];
    }
}
