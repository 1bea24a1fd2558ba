using RobotPlanner.Calibration.Distributions;
using RobotPlanner.Core.Fuzzy;

namespace RobotPlanner.Calibration.HeldOut;

/// <summary>Arcs driven one after another, with what each took.</summary>
internal sealed record Run((int Arc, double Energy)[] Traversals);

/// <summary>Some consecutive arcs of a run.</summary>
/// <param name="Run">Which run.</param>
/// <param name="Cost">The sum of their costs.</param>
/// <param name="Used">The most that the battery was down by on the way, which is the total if none came back.</param>
internal readonly record struct Stretch(int Run, double Cost, double Used);

/// <summary>Runs beside the energies that a fit which never saw them gave their arcs.</summary>
internal sealed class HeldOutRuns
{
    // The arcs of one run share its load, floor and weather, so a long run says no more than one of this length.
    private const int MostSay = 40;

    private readonly List<(FuzzyEnergy Fitted, double Used)[]> runs = [];

    /// <summary>Adds runs. One is cut in two at an arc of which the fit knows nothing.</summary>
    public void Add(IEnumerable<Run> more, SampleFit fit)
    {
        var numbers = new Dictionary<int, FuzzyEnergy?>();
        foreach (var run in more)
        {
            List<(FuzzyEnergy, double)> part = [];
            foreach (var (arc, energy) in run.Traversals)
            {
                if ((numbers[arc] = numbers.GetValueOrDefault(arc) ?? fit.NumberOf(arc)) is { } fitted)
                {
                    part.Add((fitted, energy));
                }
                else
                {
                    runs.Add([.. part]);
                    part.Clear();
                }
            }

            runs.Add([.. part]);
        }
    }

    /// <summary>How many stretches of so many arcs the runs hold end to end, with no overlap.</summary>
    public double Disjoint(int arcs) =>
        runs.Where(run => run.Length >= arcs).Sum(run => Math.Min(run.Length, MostSay)) / (double)arcs;

    /// <summary>Every stretch of so many arcs, overlapping ones too, always in the same order.</summary>
    public Stretch[] Stretches(int arcs, Func<FuzzyEnergy, double> costOf)
    {
        var stretches = new List<Stretch>();
        foreach (var (index, run) in runs.Index())
        {
            var costs = Array.ConvertAll(run, traversal => costOf(traversal.Fitted));
            for (var first = 0; first + arcs <= run.Length; first++)
            {
                double cost = 0, total = 0, peak = 0;
                for (var i = first; i < first + arcs; i++)
                {
                    cost += costs[i];
                    total += run[i].Used;
                    peak = Math.Max(peak, total);
                }

                stretches.Add(new Stretch(index, cost, peak));
            }
        }

        return [.. stretches];
    }
}
