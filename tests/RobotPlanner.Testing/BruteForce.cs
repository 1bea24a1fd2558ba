using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Testing;

/// <summary>Answers by trying every simple path, for roadmaps of up to about ten waypoints.</summary>
public static class BruteForce
{
    /// <summary>
    /// Every chain of open arcs that passes no waypoint twice, in dictionary order of the arcs' indices.
    /// </summary>
    /// <param name="roadmap">The roadmap.</param>
    /// <param name="from">The start.</param>
    /// <param name="to">The goal.</param>
    /// <param name="allowed">Which arcs, by index, may be used; all by default.</param>
    public static List<int[]> SimplePaths(Roadmap roadmap, int from, int to, Func<int, bool>? allowed = null)
    {
        var (paths, path, visited) = (new List<int[]>(), new List<int>(), new bool[roadmap.Waypoints.Length]);
        Extend(from);
        return paths;

        void Extend(int at)
        {
            if (at == to)
            {
                paths.Add([.. path]);
                return;
            }

            visited[at] = true;
            foreach (var index in roadmap.ArcsFrom(at))
            {
                if (roadmap.Arcs[index] is { IsClosed: false } arc && !visited[arc.To]
                    && allowed?.Invoke(index) != false)
                {
                    path.Add(index);
                    Extend(arc.To);
                    path.RemoveAt(path.Count - 1);
                }
            }

            visited[at] = false;
        }
    }

    /// <summary>The arcs' energies, added in order.</summary>
    public static FuzzyEnergy Sum(Roadmap roadmap, IEnumerable<int> arcs) =>
        arcs.Aggregate(FuzzyEnergy.Zero, (total, arc) => total + roadmap.Arcs[arc].Energy);

    /// <summary>The least cost of any path; null where there is none.</summary>
    public static double? BestCost(
        Roadmap roadmap, int from, int to, Objective objective = Objective.Expected, Func<int, bool>? allowed = null) =>
        SimplePaths(roadmap, from, to, allowed)
            .Min(path => (double?)Sum(roadmap, path).Cost(objective, roadmap.Heights));
}
