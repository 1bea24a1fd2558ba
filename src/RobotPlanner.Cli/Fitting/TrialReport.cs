using System.Text.Json.Nodes;
using RobotPlanner.Calibration;
using RobotPlanner.Calibration.HeldOut;
using RobotPlanner.Formats;
using RobotPlanner.Pictures;
using static RobotPlanner.Cli.Common.Outputs;

namespace RobotPlanner.Cli.Fitting;

/// <summary>Puts a fit's calibration, and how its bounds did on held-out runs, into words, JSON and a plot.</summary>
internal sealed class TrialReport(FitResult result)
{
    /// <summary>Null where nothing was held out.</summary>
    public RiskChart? Chart => result.Trial is not { } trial ? null : new RiskChart(
        Caption(trial),
        [
            .. trial.Rows.Where(row => row.Risk is not null)
                .Select(row => new RiskPoint(row.Risk!.Value, row.Overran, row.FlatOverran, row.Ratio)),
        ]);

    public void Print(TextWriter output)
    {
        if (result.Roadmap.Settings.Calibration is not { } calibration)
        {
            output.WriteLine($"Risk: not calibrated; that takes {FitWarning.NeededToCalibrate}");
            return;
        }

        output.WriteLine($"Risk: calibrated on {Phrases.Count(calibration.Runs, "run")}, "
            + $"which support a risk of {100 * calibration.SupportedRisk:G2}% or more");
        if (result.Trial is not { } trial)
        {
            output.WriteLine("Held out: nothing, since two thirds of the runs are too few to calibrate");
            return;
        }

        output.WriteLine($"{Caption(trial)}:");
        output.WriteLine("  risk        overran  bounds / used  a flat multiple as large overran");
        foreach (var row in trial.Rows)
        {
            var risk = row.Risk is { } chance ? $"{100 * chance:G2}%{(row.IsSupported ? "" : " *")}" : "worst case";
            output.WriteLine(
                $"  {risk,-10}  {100 * row.Overran,6:F1}%  {row.Ratio,13:F2}  {100 * row.FlatOverran,31:F1}%");
        }

        if (trial.Rows.Any(row => !row.IsSupported))
        {
            output.WriteLine("  * below what those first runs support");
        }
    }

    public void AddTo(JsonObject json)
    {
        json["calibration"] = result.Roadmap.Settings.Calibration is not { } calibration ? null : new JsonObject
        {
            ["runs"] = calibration.Runs,
            ["supported_risk"] = calibration.SupportedRisk,
            ["reach"] = calibration.Reach,
            ["legs"] = List(calibration.Legs, size => size),
            ["levels"] = List(calibration.Levels, level => new JsonObject
            {
                ["risk"] = level.Risk,
                ["factor"] = level.Factor,
                ["leg_factors"] = List(level.LegFactors, factor => factor),
            }),
        };
        json["held_out"] = result.Trial is not { } trial ? null : new JsonObject
        {
            ["earlier_runs"] = trial.EarlierRuns,
            ["later_runs"] = trial.LaterRuns,
            ["arcs"] = trial.Arcs,
            ["stretches"] = trial.Stretches,
            ["bounds"] = List(trial.Rows, row => new JsonObject
            {
                ["risk"] = row.Risk,
                ["supported"] = row.IsSupported,
                ["overran"] = row.Overran,
                ["ratio"] = row.Ratio,
                ["flat_overran"] = row.FlatOverran,
                ["best_flat_ratio"] = row.BestFlatRatio,
            }),
        };
    }

    private static string Caption(Trial trial) =>
        $"Fitted on the first {trial.EarlierRuns:N0} runs, and tried on {trial.Stretches:N0} "
        + $"{(trial.Stretches == 1 ? "stretch" : "stretches")} of {Phrases.Count(trial.Arcs, "arc")} "
        + $"in the last {trial.LaterRuns:N0}";
}
