using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Core.Telemetry;

namespace RobotPlanner.Formats.Logs;

/// <summary>
/// Gathers a log's traversals into runs. Where they would not fit in memory, the earliest ones of the most driven arcs
/// give way, so that a rarely driven arc keeps all that it has.
/// </summary>
/// <param name="roadmap">The roadmap that the arcs belong to.</param>
/// <param name="capacity">The most traversals to hold.</param>
internal sealed class TraversalStore(Roadmap roadmap, int capacity)
{
    // A traversal takes up to this much memory on its way through a fit, with room to spare.
    private const int BytesEach = 600;

    // The names of runs are remembered so that interleaved runs can be sorted apart. Old ones will not come back.
    private const int MaxRunNames = 100_000;

    private readonly List<MeasuredTraversal> traversals = [];
    private readonly Dictionary<string, int> runsByName = [];
    private int runs;
    private int lastEnd = -1;
    private bool isInterleaved;

    /// <summary>How many traversals the memory of this process has room for.</summary>
    public static int Room => (int)Math.Min(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / BytesEach, 1 << 28);

    /// <summary>How many traversals gave way.</summary>
    public int Dropped { get; private set; }

    /// <summary>Whether every row has named its run.</summary>
    public bool HasRuns { get; private set; } = true;

    /// <summary>Adds a row. Without a run's name, a run lasts while each row starts where the last one ended.</summary>
    public void Add(int[] arcs, double energy, double? seconds, string runName, int line)
    {
        if (traversals.Count >= capacity)
        {
            Halve();
        }

        var arc = roadmap.Arcs[arcs[0]];
        var run = runName.Length > 0 ? Named(runName) : arc.From == lastEnd ? runs - 1 : runs++;
        lastEnd = runName.Length > 0 ? -1 : arc.To;
        HasRuns &= runName.Length > 0;
        isInterleaved |= run < runs - 1;
        foreach (var index in arcs)
        {
            traversals.Add(new(index, energy) { Seconds = seconds, Run = run, Line = line, IsCopy = index != arcs[0] });
        }
    }

    /// <summary>Ends all runs, since the next file may use the same names for others.</summary>
    public void StartPart()
    {
        runsByName.Clear();
        lastEnd = -1;
    }

    public List<MeasuredTraversal> ToList() => isInterleaved ? [.. traversals.OrderBy(row => row.Run)] : traversals;

    private int Named(string name)
    {
        if (runsByName.Count > MaxRunNames)
        {
            runsByName.Clear();
        }

        return runsByName.TryGetValue(name, out var run) ? run : runsByName[name] = runs++;
    }

    private void Halve()
    {
        var counts = new int[roadmap.Arcs.Length];
        traversals.ForEach(row => counts[row.Arc]++);
        var quota = counts.Max();
        while (quota > 1 && counts.Sum(count => Math.Min(count, quota)) > capacity / 2)
        {
            quota = quota * 3 / 4;
        }

        Dropped += traversals.RemoveAll(row => counts[row.Arc]-- > quota);
        capacity = Math.Max(capacity, 2 * traversals.Count);
    }
}
