namespace RobotPlanner.Formats.Yaml;

internal enum YamlEventKind : byte
{
    Scalar,
    Alias,
    SequenceStart,
    MappingStart,
    CollectionEnd,
    StreamEnd,
}

/// <summary>One step through a YAML text.</summary>
/// <param name="Kind">What was met.</param>
/// <param name="Position">Where it begins; not given for an end.</param>
/// <param name="Start">The offset of its first character.</param>
/// <param name="End">The offset past a scalar, an alias or a closing bracket.</param>
/// <param name="Text">A scalar's text, or the name in an alias.</param>
/// <param name="IsPlain">For a scalar, see <see cref="YamlNode.IsPlain"/>.</param>
/// <param name="IsFlow">For the start of a collection, see <see cref="YamlNode.IsFlow"/>.</param>
/// <param name="Anchor">The name that it is given.</param>
internal readonly record struct YamlEvent(
    YamlEventKind Kind,
    TextPosition Position,
    int Start,
    int End,
    string? Text = null,
    bool IsPlain = false,
    bool IsFlow = false,
    string? Anchor = null);
