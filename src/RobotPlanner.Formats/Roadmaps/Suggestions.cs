using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Formats;

/// <summary>
/// Spelling hints within a fixed amount of work, so that a file full of faults still reads in linear time.
/// </summary>
/// <param name="candidates">The right names.</param>
internal sealed class Suggestions(IEnumerable<string> candidates)
{
    // Cells of edit-distance tables, at the most. The search that overdraws it still runs.
    private const long Budget = 500_000_000;

    private readonly Dictionary<string, string> hints = [];
    private long? candidateLength;
    private long spent;

    /// <summary>The end of a message, as <c>; did you mean 'dock'?</c>, or empty.</summary>
    public string Hint(string word)
    {
        if (!hints.TryGetValue(word, out var hint) && spent < Budget)
        {
            spent += (word.Length + 1) * (candidateLength ??= candidates.Sum(name => name.Length + 1L));
            hint = hints[word] = Spelling.Hint(word, candidates);
        }

        return hint ?? "";
    }
}
