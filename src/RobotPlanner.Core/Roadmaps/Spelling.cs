namespace RobotPlanner.Core.Roadmaps;

/// <summary>Suggests what a misspelt name was meant to be.</summary>
internal static class Spelling
{
    // Longer words get no suggestion, which bounds the work that one request can ask for.
    private const int MaxWordLength = 128;
    private const int MaxEdits = 3;

    /// <summary>The end of a message, as <c>; did you mean 'dock'?</c>, or empty where nothing is close.</summary>
    public static string Hint(string word, IEnumerable<string> candidates) =>
        Closest(word, candidates) is { } closest ? $"; did you mean '{closest}'?" : "";

    /// <summary>The candidate fewest edits away, case aside, and the first in ordinal order among equals.</summary>
    public static string? Closest(string word, IEnumerable<string> candidates)
    {
        if (word.Length is 0 or > MaxWordLength)
        {
            return null;
        }

        string? best = null;
        var limit = Math.Clamp((word.Length + 1) / 3, 1, MaxEdits);
        var rows = new int[3 * (word.Length + 1)];
        var folded = word.ToUpperInvariant();
        foreach (var candidate in candidates)
        {
            if (Math.Abs(candidate.Length - word.Length) > limit)
            {
                continue;
            }

            var edits = Edits(folded, candidate, limit, rows);
            if (edits < limit || (edits == limit && (best is null || string.CompareOrdinal(candidate, best) < 0)))
            {
                best = candidate;
                limit = edits;
            }
        }

        return best;
    }

    /// <summary>Counts insertions, deletions, changes and swaps of neighbours, giving up past the limit.</summary>
    private static int Edits(string folded, string candidate, int limit, Span<int> rows)
    {
        var width = folded.Length + 1;
        Span<int> older = rows[..width], previous = rows.Slice(width, width), current = rows[(2 * width)..];
        for (var j = 0; j < width; j++)
        {
            previous[j] = j;
        }

        var before = '\0';
        for (var i = 1; i <= candidate.Length; i++)
        {
            var letter = char.ToUpperInvariant(candidate[i - 1]);
            var least = current[0] = i;
            for (var j = 1; j < width; j++)
            {
                var change = previous[j - 1] + (letter == folded[j - 1] ? 0 : 1);
                current[j] = Math.Min(change, Math.Min(previous[j], current[j - 1]) + 1);
                if (i > 1 && j > 1 && letter == folded[j - 2] && before == folded[j - 1])
                {
                    current[j] = Math.Min(current[j], older[j - 2] + 1);
                }

                least = Math.Min(least, current[j]);
            }

            if (least > limit)
            {
                return least;
            }

            before = letter;
            var spare = older;
            older = previous;
            previous = current;
            current = spare;
        }

        return previous[^1];
    }
}
