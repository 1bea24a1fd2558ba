namespace RobotPlanner.Formats;

/// <summary>Collects the faults of one file, each once. Not thread-safe.</summary>
internal sealed class FaultList(string file)
{
    /// <summary>The most errors, and the most warnings, that are listed. The rest are counted.</summary>
    public const int MaxListed = 10_000;

    private readonly List<Fault> listed = [];
    private readonly HashSet<Fault> seen = [];
    private readonly int[] counts = new int[2];

    public string File => file;

    public bool HasErrors => counts[(int)Severity.Error] > 0;

    public void Error(TextPosition at, string message) => Add(Severity.Error, at, message);

    public void Warn(TextPosition at, string message) => Add(Severity.Warning, at, message);

    /// <summary>Warns with a sentence about some names, of which people are shown only the first few.</summary>
    public void Warn(TextPosition at, IReadOnlyCollection<string> names, Func<string, string> sentence)
    {
        var whole = names.Count > Phrases.MaxNames ? sentence(string.Join(", ", names.Select(Fault.Quote))) : null;
        Add(Severity.Warning, at, sentence(Phrases.List(names)), whole);
    }

    /// <summary>Forgets all faults so far, for when one cause explains them all.</summary>
    public void Clear()
    {
        listed.Clear();
        seen.Clear();
        Array.Clear(counts);
    }

    /// <summary>The faults in the order of the file, with the value, which may be null only after an error.</summary>
    public ReadResult<T> ToResult<T>(T? value)
        where T : class
    {
        var unlisted = Enum.GetValues<Severity>()
            .Where(severity => counts[(int)severity] > MaxListed)
            .Select(Unlisted);
        return new(value, [.. listed.OrderBy(fault => fault.Line).ThenBy(fault => fault.Column), .. unlisted]);
    }

    private Fault Unlisted(Severity severity)
    {
        var kind = severity == Severity.Error ? "errors" : "warnings";
        return new(severity, file, 0, 0, $"{counts[(int)severity] - MaxListed} more {kind} are not listed");
    }

    private void Add(Severity severity, TextPosition at, string message, string? whole = null)
    {
        if (counts[(int)severity] < MaxListed)
        {
            // A fault under an anchor is met again at each of its aliases.
            var fault = new Fault(severity, file, at.Line, at.Column, Fault.Printable(message))
            {
                WholeMessage = whole is null ? null : Fault.Printable(whole),
            };
            if (!seen.Add(fault))
            {
                return;
            }

            listed.Add(fault);
        }

        counts[(int)severity]++;
    }
}
