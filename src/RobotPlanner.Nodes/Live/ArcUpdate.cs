using System.Diagnostics.CodeAnalysis;
using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Nodes.Live;

/// <summary>One batch of changes to arcs, named by id, by group or as <c>from-&gt;to</c>.</summary>
internal sealed record ArcUpdate
{
    public IReadOnlyList<string> Close { get; init; } = [];

    public IReadOnlyList<string> Reopen { get; init; } = [];

    public IReadOnlyList<(string Arc, FuzzyEnergy Energy)> Reprice { get; init; } = [];

    /// <summary>The arcs for which the file is to hold again.</summary>
    public IReadOnlyList<string> Reset { get; init; } = [];

    /// <summary>Whether all earlier updates are forgotten first.</summary>
    public bool ResetAll { get; init; }

    /// <summary>Makes an arc's energy from two shapes, of which an empty one repeats the other.</summary>
    public static bool TryReadPrice(
        double[] lower, double[] upper, out FuzzyEnergy energy, [NotNullWhen(false)] out string? error)
    {
        energy = default;
        if (Trapezoid.TryCreate(lower.Length > 0 ? lower : upper, isSigned: true, out var narrow, out error)
            && Trapezoid.TryCreate(upper.Length > 0 ? upper : lower, isSigned: true, out var wide, out error)
            && FuzzyEnergy.TryCreate(narrow, wide, out energy, out error)
            && Math.Max(energy.WorstCase, -energy.BestCase) > Arc.MaxEnergy)
        {
            error = $"expected an energy of at most {Arc.MaxEnergy:G1} either way, found {energy.Upper}";
        }

        return error is null;
    }
}

/// <summary>How an update ended. The values are those of <c>UpdateArcs.srv</c>.</summary>
internal enum UpdateStatus
{
    Ok = 0,
    InvalidRequest = 5,
    UnknownArc = 8,
    NotSaved = 9,
}

/// <summary>The outcome of an update, with the reason for a refusal.</summary>
internal readonly record struct UpdateResult(UpdateStatus Status, string Message = "")
{
    public bool IsOk => Status == UpdateStatus.Ok;
}
