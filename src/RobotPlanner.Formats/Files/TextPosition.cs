namespace RobotPlanner.Formats;

/// <summary>A line and a column, both from 1. The default value stands for the whole file.</summary>
internal readonly record struct TextPosition(int Line, int Column)
{
    public static TextPosition Start => new(1, 1);

    /// <summary>Where the text that begins here ends.</summary>
    public TextPosition After(ReadOnlySpan<char> text) => text.LastIndexOf('\n') is >= 0 and var last
        ? new(Line + text.Count('\n'), text.Length - last)
        : new(Line, Column + text.Length);
}
