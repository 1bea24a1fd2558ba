using RobotPlanner.Calibration.HeldOut;
using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Calibration;

/// <summary>Something that the operator should know before trusting a fit.</summary>
/// <param name="Text">What it is.</param>
/// <param name="Arcs">The arcs that it is about; none where it is about the whole log.</param>
internal sealed record FitWarning(string Text, params int[] Arcs)
{
    // A log shorter than this misses an event of one traversal in 50 more often than once in 50.
    private const int ShortLog = 200;

    /// <summary>The warnings for a fit, apart from its outliers.</summary>
    /// <param name="before">The roadmap that was fitted.</param>
    /// <param name="log">What it was fitted to.</param>
    /// <param name="options">How.</param>
    /// <param name="result">What came of it.</param>
    public static IEnumerable<FitWarning> For(
        Roadmap before, IReadOnlyList<Traversal> log, FitOptions options, FitResult result)
    {
        var after = result.Roadmap;
        int[] Arcs(EnergySource source, Func<Arc, Arc, bool> applies) =>
        [
            .. Enumerable.Range(0, before.Arcs.Length)
                .Where(arc => result.Arcs[arc].Source == source && applies(before.Arcs[arc], after.Arcs[arc])),
        ];

        FitWarning[] ofArcs =
        [
            new("these arcs keep their energies, since the log has none like them in length, climb and change of floor",
                Arcs(EnergySource.Kept, (old, _) => old.IsModelled || !options.KeepStated)),
            new("the regression lowers the stated worst case of these unmeasured arcs, "
                    + "which --keep-stated would prevent",
                Arcs(EnergySource.Regression, (old, now) =>
                    !old.IsModelled && now.Energy.WorstCase < old.Energy.WorstCase)),
            new("these arcs never drew energy, and are now free",
                Arcs(EnergySource.Measured, (_, now) => now.Energy == default)),
            new("these arcs now recover nothing, since with what they recover a cycle would gain energy",
                [.. result.RaisedArcs]),
        ];
        foreach (var warning in ofArcs.Where(warning => warning.Arcs.Length > 0))
        {
            yield return warning;
        }

        if (log.Count < ShortLog)
        {
            yield return new($"a log of under {ShortLog} rows may lack the rare costly ones that set a worst case");
        }

        if (after.Settings.Calibration is null && before.Settings.Calibration is not null)
        {
            yield return new("the old calibration does not hold for the new energies, and is removed");
        }

        if (result.Trial is { ShowsDrift: true })
        {
            yield return new(
                "the later runs passed the bounds of the earlier ones far more often than the risk allows; "
                + "if the robot, its loads or the site have changed, fit only the runs since then");
        }
    }

    /// <summary>What a log needs if its fit is to have a calibration.</summary>
    public static string NeededToCalibrate => $"at least {RiskCalibrator.FewestRuns} runs and "
        + $"{RiskCalibrator.FewestStretches} traversals, from recordings or a log with a 'run' column";
}
