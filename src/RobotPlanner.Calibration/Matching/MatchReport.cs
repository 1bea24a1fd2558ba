namespace RobotPlanner.Calibration.Matching;

/// <summary>Why a part of a track gave no traversal.</summary>
internal enum Omission
{
    OffLanes,
    PartOfArc,
    LostPose,
    Ambiguous,
    Charging,
    NoBattery,
    CoarseGauge,
}

/// <summary>How much of a track was matched, and why the rest was not. It grows as the track is read.</summary>
internal sealed class MatchReport
{
    private readonly double[] omitted = new double[Enum.GetValues<Omission>().Length];

    public double DrivenMetres { get; set; }

    public double MatchedMetres { get; set; }

    public int Traversals { get; set; }

    /// <summary>The traversals whose energy is a share of a longer stretch's, since the gauge is too coarse.</summary>
    public int Shared { get; set; }

    public int ClockJumps { get; set; }

    /// <summary>The fixes left out for lying far from those before and after.</summary>
    public int StrayFixes { get; set; }

    /// <summary>Whether the battery's figures are negative, or fall, as it discharges.</summary>
    public bool IsDischargeNegative { get; set; }

    /// <summary>The metres that were left out for each reason, where they are one at least, the most first.</summary>
    public IEnumerable<(Omission Reason, double Metres)> Omissions => Enum.GetValues<Omission>()
        .Select(reason => (Reason: reason, Metres: MetresFor(reason)))
        .Where(entry => entry.Metres >= 1).OrderByDescending(entry => entry.Metres);

    /// <summary>A reason, as it follows a distance in a report.</summary>
    public static string Explain(Omission reason) => reason switch
    {
        Omission.OffLanes => "away from the lanes, or against a one-way lane",
        Omission.PartOfArc => "on arcs not driven from end to end",
        Omission.LostPose => "where the pose jumped or was missing",
        Omission.Ambiguous => "where several arcs or floors fit",
        Omission.Charging => "while charging",
        Omission.NoBattery => "where battery readings were missing or jumped",
        _ => "too short for the battery gauge's steps",
    };

    public void Omit(Omission reason, double metres) => omitted[(int)reason] += metres;

    // Whatever has no other reason lay on a lane, but within no whole traversal.
    private double MetresFor(Omission reason) =>
        reason == Omission.PartOfArc ? DrivenMetres - MatchedMetres - omitted.Sum() : omitted[(int)reason];
}
