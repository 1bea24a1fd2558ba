using RobotPlanner.Core.Solvers;
using RobotPlanner.Core.Solvers.Kernels;

namespace RobotPlanner.Benchmarks;

/// <summary>Tables for 10,000 waypoints of each sparse family, beside the peers and beside filling memory.</summary>
internal static class TablesSuite
{
    private const int Size = 10_000;

    public static void Run()
    {
        var table = new MarkdownTable(
            "Roadmap", "Boost", "SciPy", "QuikGraph", "Ours", "One thread", "First in a process", "Bytes a pair");
        var builds = new List<(string Name, int Bytes, double Seconds)>();
        foreach (var family in Family.Sparse)
        {
            var roadmap = family.Make(Size);
            var router = Router.Create(roadmap);
            var boost = BoostPeer.AllPairs(roadmap);
            var ours = Builds.Time(roadmap);
            builds.Add((family.Name, (int)router.TableBytes, ours));
            table.Add(
                family.Name,
                Timing.Format(boost),
                Timing.Format(SciPyPeer.AllPairs(roadmap)),
                Timing.Format(QuikGraphPeer.AllPairs(roadmap)),
                Builds.Against(boost, ours),
                Builds.Against(boost, Builds.Time(roadmap, threads: 1)),
                Builds.Against(boost, FreshProcess.Build(family, Size)),
                Builds.BytesAPair(router));
        }

        var ratios = builds.Select(build => $"Build / fill, {build.Name}");
        table = new MarkdownTable(["Filling the table's size, on one thread", "Time", .. ratios]);
        var resident = NewMemory(builds[0].Bytes);
        AddFill("new memory", Timing.Median(() => Array.Fill(NewMemory(resident.Length), (byte)1)));
        AddFill("memory already in use", Timing.Median(() => Array.Fill(resident, (byte)1)));

        void AddFill(string kind, double fill) =>
            table.Add([kind, Timing.Format(fill), .. builds.Select(build => Timing.Ratio(build.Seconds, fill))]);
    }

    /// <summary>Memory of the same kind as a table's.</summary>
    private static byte[] NewMemory(int bytes) => HugePages.Allocate<byte>(bytes, pinned: true);
}
