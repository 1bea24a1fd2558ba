namespace RobotPlanner.Formats.Yaml;

/// <summary>
/// The events of a YAML text: from the quick parser while that can follow, and from YamlDotNet from there on.
/// </summary>
/// <param name="open">Gives the text from its start, each time it is called.</param>
internal sealed class YamlEvents(Func<TextReader> open)
{
    private readonly SimpleYamlParser simple = new(open());
    private FullYamlParser? full;
    private long delivered;

    /// <exception cref="YamlStopException">The text is no YAML.</exception>
    public YamlEvent Next()
    {
        if (full is null)
        {
            if (simple.TryNext(out var next))
            {
                delivered++;
                return next;
            }

            // The two agree on all events so far, so YamlDotNet only has to catch up.
            for (full = new FullYamlParser(open); delivered > 0; delivered--)
            {
                full.Next();
            }
        }

        return full.Next();
    }
}
