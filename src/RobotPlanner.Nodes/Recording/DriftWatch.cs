using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Core.Telemetry;
using static System.FormattableString;

namespace RobotPlanner.Nodes.Recording;

/// <summary>Compares a robot's latest traversals with the energies that a roadmap states for them.</summary>
/// <param name="roadmap">The roadmap.</param>
/// <param name="allowed">The share by which the robot may differ from it on the whole.</param>
internal sealed class DriftWatch(Roadmap roadmap, double allowed)
{
    private const int Window = 30;
    private const int Fewest = 8;

    // One traversal in a thousand may exceed a fitted worst case. So many in one window are no accident.
    private const int MostOverruns = 2;

    private const double StandardErrors = 2;

    private readonly Queue<(double Used, double Expected, bool IsOverrun)> latest = new();

    /// <summary>The excess over the roadmap's typical energies, as a share of them; null before there is any.</summary>
    public double? Drift => Scale > 0 ? latest.Sum(row => row.Used - row.Expected) / Scale : null;

    public int Overruns => latest.Count(row => row.IsOverrun);

    /// <summary>Says how the robot has drifted; null while it has not, or chance may explain it.</summary>
    public string? Warning =>
        latest.Count >= Fewest && Drift is { } drift
        && Math.Abs(drift) > Math.Max(allowed, StandardErrors * Error(drift))
            ? Invariant($"the last {latest.Count} traversals took {100 * Math.Abs(drift):0}% ")
                + $"{(drift > 0 ? "more" : "less")} energy than the roadmap expects; fit it again"
        : Overruns > MostOverruns
            ? Invariant($"{Overruns} of the last {latest.Count} traversals exceeded their worst case; ")
                + "fit the roadmap again"
        : null;

    private double Scale => latest.Sum(row => Math.Abs(row.Expected));

    /// <summary>Takes a traversal. One of an arc that the roadmap has not priced yet says nothing.</summary>
    public void Add(MeasuredTraversal traversal)
    {
        var energy = roadmap.Arcs[traversal.Arc].Energy;
        if (!traversal.IsCopy && energy != default)
        {
            // The middle of the likely range is taken, since a long tail pulls the score above a typical drive.
            var typical = (energy.LikelyRange.Low + energy.LikelyRange.High) / 2;
            var hasWorstCase = energy.WorstCase > energy.LikelyRange.High;
            latest.Enqueue((traversal.Energy, typical, hasWorstCase && traversal.Energy > energy.WorstCase));
        }

        if (latest.Count > Window)
        {
            latest.Dequeue();
        }
    }

    /// <summary>The standard error of the drift, from how the traversals scatter about it.</summary>
    private double Error(double drift) =>
        Math.Sqrt(latest.Sum(row => Math.Pow(row.Used - row.Expected - (drift * Math.Abs(row.Expected)), 2))) / Scale;
}
