namespace RobotPlanner.Formats;

/// <summary>Counts and lists, as messages spell them.</summary>
internal static class Phrases
{
    /// <summary>The most names that a list spells out.</summary>
    public const int MaxNames = 6;

    /// <summary>A count with its noun: <c>1 arc</c>, <c>1,200 arcs</c>.</summary>
    public static string Count(int count, string noun) =>
        FormattableString.Invariant($"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    /// <summary>The first few names in quotes, and how many more there are.</summary>
    public static string List(IReadOnlyCollection<string> names) =>
        string.Join(", ", names.Take(MaxNames).Select(Fault.Quote))
        + (names.Count > MaxNames ? FormattableString.Invariant($" and {names.Count - MaxNames:N0} more") : "");
}
