using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Simulation.Missions;

/// <summary>The drives that measure a site before its missions. Each arc is driven equally often.</summary>
internal static class Survey
{
    private const int LongestRun = 15;

    /// <summary>Each sample by itself, independent of all others.</summary>
    public static IEnumerable<(int Arc, double Energy, int? Run)> Singly(
        Roadmap roadmap, TrueEnergies truth, int samples) =>
        from arc in Enumerable.Range(0, roadmap.Arcs.Length)
        from sample in Enumerable.Range(0, samples)
        select (arc, truth.Measure(arc, sample, run: null), (int?)null);

    /// <summary>In runs of consecutive arcs, which share their luck as those of a mission do.</summary>
    public static IEnumerable<(int Arc, double Energy, int? Run)> InRuns(
        Roadmap roadmap, TrueEnergies truth, int samples, int seed)
    {
        var random = new Random(seed);
        var order = Enumerable.Range(0, roadmap.Arcs.Length).ToArray();
        var run = 0;
        for (var sample = 0; sample < samples; sample++)
        {
            var isDriven = new bool[order.Length];
            random.Shuffle(order);
            foreach (var first in order.Where(arc => !isDriven[arc]))
            {
                int[] choices = [first];
                for (var length = 0; length < LongestRun && choices.Length > 0; length++)
                {
                    var arc = choices[random.Next(choices.Length)];
                    isDriven[arc] = true;
                    yield return (arc, truth.Measure(arc, sample, run), run);
                    choices = Array.FindAll(roadmap.ArcsFrom(roadmap.Arcs[arc].To).ToArray(), next => !isDriven[next]);
                }

                run++;
            }
        }
    }
}
