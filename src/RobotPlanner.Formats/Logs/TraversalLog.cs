using RobotPlanner.Core.Telemetry;

namespace RobotPlanner.Formats.Logs;

/// <summary>A log of traversals, matched to a roadmap's arcs.</summary>
/// <param name="Samples">One for each row and each arc that the row stands for, run by run.</param>
/// <param name="Unmatched">The rows left out for naming no one arc, grouped by what they name.</param>
/// <param name="Blank">The number of rows left out for having no energy.</param>
/// <param name="Commented">The number of rows that were commented out.</param>
/// <param name="Converted">The units that energies were converted from.</param>
/// <param name="HasRuns">Whether every row names its run.</param>
internal sealed record TraversalLog(
    IReadOnlyList<MeasuredTraversal> Samples,
    IReadOnlyList<UnmatchedRows> Unmatched,
    int Blank,
    int Commented,
    IReadOnlyList<string> Converted,
    bool HasRuns);

/// <summary>How a row names its arc. <paramref name="Id"/> is null where the log has no such column.</summary>
internal readonly record struct ArcReference(string From, string To, string? Id);

/// <summary>The rows that share a name which fits no one arc.</summary>
/// <param name="Name">What they name.</param>
/// <param name="Cause">Why it fits none.</param>
/// <param name="Line">The first of them.</param>
/// <param name="Rows">How many they are.</param>
internal sealed record UnmatchedRows(ArcReference Name, string Cause, int Line, int Rows);
