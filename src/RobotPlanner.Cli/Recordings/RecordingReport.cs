using System.Text.Json;
using System.Text.Json.Nodes;
using RobotPlanner.Calibration.Matching;
using RobotPlanner.Core.Planning;
using RobotPlanner.Core.Telemetry;
using RobotPlanner.Formats;

namespace RobotPlanner.Cli.Recordings;

/// <summary>What was chosen from a recording, how much of its track was matched, and why the rest was not.</summary>
internal sealed class RecordingReport(Recording recording, Gauge gauge, LaneNetwork network, MatchReport match)
{
    private double MatchedShare => match.DrivenMetres > 0 ? Math.Min(1, match.MatchedMetres / match.DrivenMetres) : 0;

    private string Energy =>
        gauge.Name + (gauge.IsRate && match.IsDischargeNegative ? ", negative when discharging" : "");

    /// <summary>Warns of what makes the traversals less than they seem.</summary>
    public void Warn(FaultList faults)
    {
        if (match.Shared > 0)
        {
            faults.Warn(default, $"the battery gauge is too coarse for one arc, so {match.Shared:N0} of "
                + $"{Phrases.Count(match.Traversals, "traversal")} share a longer stretch's energy by their time. That "
                + "hides how much arcs and drives differ, and bounds will be too narrow; "
                + "record the current if you can");
        }

        if (match.Traversals > 0 && MatchedShare < 0.5)
        {
            faults.Warn(
                default, "less than half of the track was matched; check the frame, or try a larger --tolerance");
        }

        if (match.Omissions.Any(entry => entry.Reason == Omission.Ambiguous) && network.IsStacked)
        {
            faults.Warn(default, "the track has no height that tells the floors apart; name its floor with --floor");
        }

        if (network.Unmeasurable.Length > 0)
        {
            faults.Warn(default, "a track cannot show these arcs, as their ends are at one place or have no position: "
                + Phrases.List([.. network.Unmeasurable.Select(network.Roadmap.ArcName).Distinct()]));
        }
    }

    public void Print(string file, TextWriter output)
    {
        output.WriteLine($"{Wording.Printable(file)}:");
        output.WriteLine($"  Poses: {recording.Poses}");
        output.WriteLine($"  Energy: {recording.Battery}, by {Energy}");
        output.WriteLine($"  Matched: {Phrases.Count(match.Traversals, "traversal")}, {100 * MatchedShare:0}% of the "
            + $"{match.DrivenMetres:N0} m driven, with a tolerance of {network.Tolerance:0.##} m");
        foreach (var (reason, metres) in match.Omissions)
        {
            output.WriteLine($"  Left out: {metres:N0} m {MatchReport.Explain(reason)}");
        }

        if (match.StrayFixes + match.ClockJumps > 0)
        {
            output.WriteLine($"  Passed over: {Phrases.Count(match.StrayFixes, "stray pose")}, "
                + $"{Phrases.Count(match.ClockJumps, "backward jump")} of the clock");
        }
    }

    public JsonObject ToJson(string file) => new()
    {
        ["file"] = file,
        ["poses"] = recording.Poses,
        ["battery"] = recording.Battery,
        ["gauge"] = Energy,
        ["tolerance"] = network.Tolerance,
        ["traversals"] = match.Traversals,
        ["shared_traversals"] = match.Shared,
        ["driven_metres"] = Math.Round(match.DrivenMetres, 1),
        ["matched_metres"] = Math.Round(match.MatchedMetres, 1),
        ["left_out_metres"] = new JsonObject(match.Omissions.Select(entry => KeyValuePair.Create<string, JsonNode?>(
            JsonNamingPolicy.SnakeCaseLower.ConvertName(entry.Reason.ToString()), Math.Round(entry.Metres, 1)))),
        ["stray_poses"] = match.StrayFixes,
        ["clock_jumps"] = match.ClockJumps,
    };
}
