namespace RobotPlanner.Formats.Yaml;

/// <summary>
/// Gives spaces for the tabs that indent a blank line or a comment, which YAML allows and YamlDotNet refuses. Lines
/// that
/// may belong to a block scalar are left alone, since there a tab is text.
/// </summary>
internal sealed class BlankLineReader(TextReader source) : TextReader
{
    private const int MaxIndent = 4096;
    private const int NoBlock = int.MaxValue;

    private readonly Queue<int> ahead = [];
    private int previous = '\n';
    private int indent;

    // The indent of the line that may have opened a block scalar.
    private int blockIndent = NoBlock;

    public override int Read()
    {
        if (previous is '\n' or '\r' && ahead.Count == 0)
        {
            ReadIndent();
        }

        var next = ahead.Count > 0 ? ahead.Dequeue() : source.Read();
        if (next is '|' or '>' && previous is ' ' or '\t')
        {
            blockIndent = Math.Min(blockIndent, indent);
        }

        return previous = next;
    }

    private void ReadIndent()
    {
        var (spaces, hasTab) = (0, false);
        int next;
        while ((next = source.Read()) is ' ' or '\t' && ahead.Count < MaxIndent)
        {
            hasTab |= next == '\t';
            spaces += hasTab ? 0 : 1;
            ahead.Enqueue(next);
        }

        indent = spaces;
        var isBlank = next is '\n' or '\r' or -1;
        if (hasTab && (isBlank || next == '#') && indent <= blockIndent)
        {
            for (var left = ahead.Count; left > 0; left--)
            {
                ahead.Dequeue();
                ahead.Enqueue(' ');
            }
        }

        blockIndent = !isBlank && indent <= blockIndent ? NoBlock : blockIndent;
        ahead.Enqueue(next);
    }
}
