using RobotPlanner.Core.Planning;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Core.Telemetry;

namespace RobotPlanner.Formats.Logs;

/// <summary>Questions energies that were read without fault, but as a whole cannot be what they claim.</summary>
internal static class Plausibility
{
    // Figures that are ten times off on the whole scatter to either side of ten.
    private const double FarOff = 7;

    // So many far-off figures in a row are no outliers, but a part of the log in another unit.
    private const int Streak = 10;

    // Outside these metres a second, the times are in milliseconds or in a spreadsheet's days.
    private const double SlowestSpeed = 0.02;
    private const double FastestSpeed = 100;

    /// <summary>A traversal's energy over the roadmap's own; null where that is not above zero.</summary>
    public static double? Ratio(Roadmap roadmap, int arc, double energy) =>
        roadmap.Arcs[arc].Energy.Score(roadmap.Heights) is > 0 and var score ? energy / score : null;

    /// <summary>Checks one file's traversals, of which there is one at least.</summary>
    public static void Check(IReadOnlyList<MeasuredTraversal> traversals, Roadmap roadmap, FaultList faults)
    {
        CheckSigns(traversals, faults);
        CheckSpeed(traversals, roadmap, faults);
        if (!faults.HasErrors && !ReportRunningTotal(traversals.Where(row => !row.IsCopy), roadmap, faults))
        {
            CheckScale(traversals, roadmap, faults);
        }
    }

    /// <summary>Refuses traversals that as a whole would price the roadmap at nothing.</summary>
    public static void CheckSigns(IEnumerable<MeasuredTraversal> traversals, FaultList faults)
    {
        var rows = traversals.Where(row => !row.IsCopy);
        var positive = rows.Count(row => row.Energy > 0);
        if (rows.Count(row => row.Energy < 0) > positive)
        {
            faults.Error(
                At(rows.First(row => row.Energy < 0)),
                "most energies are negative; expected the energy used, not the change in the battery's charge");
        }
        else if (positive == 0)
        {
            faults.Error(default, "every energy is zero, which would make every route look free; was the meter on?");
        }
    }

    /// <summary>Questions times by which most arcs were driven at a speed that no robot has.</summary>
    public static void CheckSpeed(IEnumerable<MeasuredTraversal> traversals, Roadmap roadmap, FaultList faults)
    {
        var speeds = traversals.Select(row => roadmap.ArcLength(row.Arc) / row.Seconds).Where(speed => speed > 0);
        var odd = speeds.Where(speed => speed is < SlowestSpeed or > FastestSpeed);
        if (2 * odd.Count() > speeds.Count())
        {
            faults.Warn(default, FormattableString.Invariant($"the times give speeds such as {odd.First():G2} m/s; ")
                + "they are taken as seconds, so state any other unit in the title, as in time_ms or duration_ms");
        }
    }

    /// <summary>Questions figures that are about ten times the roadmap's own or more, or a tenth or less.</summary>
    public static void CheckScale(IEnumerable<MeasuredTraversal> traversals, Roadmap roadmap, FaultList faults)
    {
        var compared = traversals.Where(row => !row.IsCopy && row.Energy > 0)
            .Select(row => (Row: row, Ratio: Ratio(roadmap, row.Arc, row.Energy)))
            .Where(entry => entry.Ratio is not null);
        foreach (var isFar in new Func<double?, bool>[] { ratio => ratio >= FarOff, ratio => ratio <= 1 / FarOff })
        {
            var all = 0;
            var far = 0;
            var streak = 0;
            var longest = 0;
            var logSum = 0.0;
            foreach (var (_, ratio) in compared)
            {
                all++;
                streak = isFar(ratio) ? streak + 1 : 0;
                longest = Math.Max(longest, streak);
                far += streak > 0 ? 1 : 0;
                logSum += streak > 0 ? Math.Log(ratio!.Value) : 0;
            }

            if (longest >= Streak || (far > 0 && (2 * far >= all || (far >= Streak && 5 * far >= all))))
            {
                var times = Math.Exp(Math.Abs(logSum) / far);
                faults.Warn(
                    At(compared.First(entry => isFar(entry.Ratio)).Row),
                    FormattableString.Invariant($"{far:N0} of {all:N0} energies are about {times:N0} times ")
                    + $"{(logSum > 0 ? "above" : "below")} the roadmap's own; they are taken as "
                    + $"{Wording.Quote(roadmap.Settings.Unit)}, so check their unit and any thousands separator");
            }
        }
    }

    private static TextPosition At(MeasuredTraversal row) => row.Line > 0 ? new(row.Line, 1) : default;

    /// <summary>
    /// A meter's readings move one way from row to row, apart from resets, and it is their differences that resemble
    /// the roadmap's energies. A log that is merely sorted by energy moves one way too, but its arcs do not join up.
    /// </summary>
    private static bool ReportRunningTotal(IEnumerable<MeasuredTraversal> rows, Roadmap roadmap, FaultList faults)
    {
        var steps = rows
            .Zip(rows.Skip(1), (before, row) => (Before: before, Row: row, Rise: row.Energy - before.Energy))
            .Where(step => step.Rise != 0);
        var count = steps.Count();
        if (count < 5)
        {
            return false;
        }

        bool Fits(int arc, double energy) => Ratio(roadmap, arc, energy) is > 0.5 and < 2;
        var rising = steps.Count(step => step.Rise > 0);
        var oneWay = (double)Math.Max(rising, count - rising) / count;
        if (oneWay < 0.65 || 2 * steps.Count(step => Fits(step.Row.Arc, step.Row.Energy)) > count)
        {
            return false;
        }

        var stepsFit = 2 * steps.Count(step => Fits(step.Row.Arc, Math.Abs(step.Rise))) > count;
        var joinUp =
            2 * steps.Count(step => roadmap.Arcs[step.Before.Arc].To == roadmap.Arcs[step.Row.Arc].From) > count;
        var isSteady = oneWay >= 0.9;
        if (!stepsFit && !(isSteady && joinUp))
        {
            return false;
        }

        var message = $"the energies {(2 * rising > count ? "rise" : "fall")} from row to row like a meter's running "
            + "total; expected what each drive took, which is the difference between two readings";
        Action<TextPosition, string> report = isSteady && stepsFit ? faults.Error : faults.Warn;
        report(At(rows.First()), message);
        return true;
    }
}
