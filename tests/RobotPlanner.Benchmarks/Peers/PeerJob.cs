using RobotPlanner.Core.Solvers;
using RobotPlanner.Testing;

namespace RobotPlanner.Benchmarks;

/// <summary>Hands a peer the roadmap's scores as plain numbers, and holds its answers against ours.</summary>
internal static class PeerJob
{
    /// <summary>The pairs whose answers are compared after a run from every start.</summary>
    public const int CheckedPairs = 50;

    /// <summary>
    /// Runs a program that takes a job file as its last argument, and prints its seconds and then each pair's cost,
    /// or -1. The file has three 32-bit counts (waypoints, arcs, pairs), the arcs and the pairs.
    /// </summary>
    public static double Run(Router router, (int From, int To)[] pairs, string program, params string[] arguments)
    {
        var roadmap = router.Roadmap;
        using var folder = new TemporaryFolder();
        var arcs = roadmap.Arcs.Where(arc => arc.IsDrivable).ToArray();
        using (var writer = new BinaryWriter(File.Create(folder.File("job"))))
        {
            Array.ForEach([roadmap.Waypoints.Length, arcs.Length, pairs.Length], writer.Write);
            foreach (var arc in arcs)
            {
                writer.Write(arc.From);
                writer.Write(arc.To);
                writer.Write(arc.Energy.Score(roadmap.Heights));
            }

            Array.ForEach([.. pairs.SelectMany(pair => new[] { pair.From, pair.To })], writer.Write);
        }

        var numbers = Subprocess.Run(program, [.. arguments, folder.File("job")]);
        Check(router, pairs, numbers[1..]);
        return numbers[0];
    }

    public static void Check(Router router, (int From, int To)[] pairs, double[] costs)
    {
        for (var i = 0; i < pairs.Length; i++)
        {
            var ours = router.FindChain(pairs[i].From, pairs[i].To)?.Energy.Score(router.Roadmap.Heights) ?? -1;
            if (!(Math.Abs(ours - costs[i]) <= 1e-9 * Math.Abs(ours)))
            {
                throw new InvalidOperationException($"For {pairs[i]} the peer has {costs[i]}, and we have {ours}");
            }
        }
    }

    public static string Source(string name) => TestFiles.InRepository($"tests/RobotPlanner.Benchmarks/Peers/{name}");
}
